import { pathStatistic } from '../../../engine/walks/columns.ts';
import { readColumn } from '../../../engine/walks/tracker.ts';
import type { Walks } from '../../../engine/walks/result.ts';

/** One walk's position on an axis, at steps 1 to `length`. */
export function readPath(walks: Walks, axis: number, walk: number, out?: Float64Array): Float64Array {
  return readColumn(walks, { statistic: pathStatistic(walks.spec), axis }, walk, out);
}
