import { summarizeInPlace, type Summary } from '../stats/summary.ts';
import type { WalkColumn } from './columns.ts';
import type { Walks } from './result.ts';
import { readColumn } from './tracker.ts';

/** One column over all the walks that are held. */
export function summarizeColumn(walks: Walks, column: WalkColumn): Summary {
  const { kept, length } = walks;
  const values = new Float64Array(kept * length);
  for (let walk = 0; walk < kept; walk++) readColumn(walks, column, walk, values.subarray(walk * length));
  return summarizeInPlace(values);
}

export function summarizeWalk(walks: Walks, column: WalkColumn, walk: number): Summary {
  return summarizeInPlace(readColumn(walks, column, walk));
}

/** The first of the held walks to reach a column's highest value, and its lowest. They count from 0. */
export function extremeWalks(walks: Walks, column: WalkColumn): { max: number; min: number } {
  const values = new Float64Array(walks.length);
  const found = { max: 0, min: 0 };
  let [highest, lowest] = [-Infinity, Infinity];
  for (let walk = 0; walk < walks.kept; walk++) {
    for (const value of readColumn(walks, column, walk, values)) {
      if (value > highest) [highest, found.max] = [value, walk];
      if (value < lowest) [lowest, found.min] = [value, walk];
    }
  }
  return found;
}
