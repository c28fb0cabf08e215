import { boundsOf, type Bounds } from '../analysis/bounds.ts';
import type { Measure } from '../analysis/measures.ts';
import type { GridStatistics } from '../analysis/statistics.ts';
import { estimatesOf, type Estimate } from '../analysis/sweep.ts';
import type { GridResult } from '../result.ts';
import type { Look } from './look.ts';
import { tile, type Tile } from './tile.ts';
import { paceOf } from './timeline.ts';

/** All that the first picture of a run needs. */
export interface Overview {
  readonly bounds: Bounds;
  readonly cellCount: number;
  readonly pace: Float64Array;
  /** The whole cluster, coarsened if it is large. */
  readonly whole: Tile;
}

const maxSide = 1400;

export function overview(result: GridResult, { colorBy }: Pick<Look, 'colorBy'>): Overview {
  const bounds = boundsOf(result.cells);
  const bin = Math.ceil(Math.max(bounds.width, bounds.height) / maxSide);
  const [width, height] = [Math.ceil(bounds.width / bin), Math.ceil(bounds.height / bin)];
  const whole = tile(result, { left: bounds.left, top: bounds.top, width, height, bin, colorBy });
  return { bounds, cellCount: result.cells.x.length, pace: paceOf(result), whole };
}

export function statistics({ statistics, repeats }: GridResult): {
  first: GridStatistics;
  overRepeats: Record<Measure, Estimate> | undefined;
} {
  return { first: statistics, overRepeats: repeats && estimatesOf(repeats) };
}
