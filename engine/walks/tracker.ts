import { emptyTotals, kernels, pathStatistic, type Statistic } from './columns.ts';
import { isOfPath, pathKernels } from './path-statistics.ts';
import { onAxis } from './per-axis.ts';
import { stepsOf, type Walks } from './result.ts';
import type { WalkSpec } from './spec.ts';
import { wallsOn, type AxisWalls } from './walls/walls.ts';

export interface Track {
  readonly statistic: Statistic;
  readonly axis: number;
}

/** What a column carries from step to step: a total of the steps, and for a statistic of the path its own. */
export type Carry = [total: number, own: number];

/** Computes one column from the steps, a part at a time. */
export interface Tracker {
  /** The value at step 0, for the statistics that have one. */
  readonly first: number;
  start(): Carry;
  /** Continues after `done` steps, and updates `carry`. `out` may be longer than `steps`. */
  advance(steps: Float64Array, out: Float64Array, carry: Carry, done: number): void;
}

function variationTracker(initial: number, compounds: boolean): Tracker {
  return {
    first: 0,
    start: () => [initial, 0],
    advance(steps, out, carry) {
      let [position, sum] = carry;
      for (let row = 0; row < steps.length; row++) {
        const move = compounds ? position * steps[row] : steps[row];
        position += move;
        out[row] = sum += move * move;
      }
      [carry[0], carry[1]] = [position, sum];
    },
  };
}

/** A sum of steps misses a wall by its rounding, where the path should hold the wall's own number. */
function snapToWalls(
  path: Float64Array,
  count: number,
  { lower, upper, lowerEdge, upperEdge }: AxisWalls,
): void {
  for (let row = 0; row < count; row++) {
    if (path[row] <= lowerEdge) path[row] = lower;
    else if (path[row] >= upperEdge) path[row] = upper;
  }
}

export function trackerOf(spec: WalkSpec, { statistic, axis }: Track): Tracker {
  const initial = onAxis(spec.initial, axis);
  if (!isOfPath(statistic)) {
    const kernel = kernels[statistic];
    const walls = spec.walls && statistic === pathStatistic(spec) && wallsOn(spec, axis);
    return {
      first: initial,
      start: () => [emptyTotals[statistic], 0],
      advance(steps, out, carry, done) {
        carry[0] = kernel(steps, out, initial, carry[0], done);
        if (walls) snapToWalls(out, steps.length, walls);
      },
    };
  }
  if (statistic === 'quadratic_variation')
    return variationTracker(initial, pathStatistic(spec) === 'cum_prod');
  const path = trackerOf(spec, { statistic: pathStatistic(spec), axis });
  return {
    first: statistic === 'drawdown' ? 0 : initial,
    start: () => [path.start()[0], initial],
    advance(steps, out, carry, done) {
      path.advance(steps, out, carry, done);
      carry[1] = pathKernels[statistic](out.subarray(0, steps.length), carry[1]);
    },
  };
}

/** One walk's column, at steps 1 to `length`, written into `out` when that is given. Indices count from 0. */
export function readColumn(
  walks: Walks,
  track: Track,
  walk: number,
  out: Float64Array = new Float64Array(walks.length),
): Float64Array {
  const tracker = trackerOf(walks.spec, track);
  tracker.advance(stepsOf(walks, track.axis, walk), out, tracker.start(), 0);
  return out;
}
