import { Ending } from '../growth.ts';
import type { GridResult } from '../result.ts';
import { batchSizeOf } from '../walkers/batches.ts';
import { countUpTo } from './count-up-to.ts';
import { rememberLast } from './remember.ts';

/**
 * A run against a clock on which every walker that is out takes one step a tick. Batches follow one another,
 * and a dla particle is a batch of one.
 */
export interface Timeline {
  readonly batchSize: number;
  /** When each batch sets out, then when the run ends. */
  readonly batchStarts: Float64Array;
  /** When each cell turns black. */
  readonly cellTimes: Float64Array;
  readonly duration: number;
}

/** The ticks for which a walker is out. The move off the grid takes a tick, though it is not a step. */
export const lifetimeOf = ({ steps, endings }: GridResult, walker: number): number =>
  steps[walker] + (endings[walker] === Ending.hitBoundary ? 1 : 0);

export const timelineOf = rememberLast((result): Timeline => {
  const { spec, steps, cells, seedCount } = result;
  const batchSize = batchSizeOf(spec);
  const batchStarts = new Float64Array(Math.ceil(steps.length / batchSize) + 1);
  for (let walker = 0; walker < steps.length; walker++) {
    const batch = Math.floor(walker / batchSize);
    const end = batchStarts[batch] + Math.max(1, lifetimeOf(result, walker));
    batchStarts[batch + 1] = Math.max(batchStarts[batch + 1], end);
  }
  const cellTimes = new Float64Array(cells.walker.length);
  for (let cell = seedCount; cell < cellTimes.length; cell++) {
    const walker = cells.walker[cell] - 1;
    cellTimes[cell] =
      spec.mode === 'lockstep' ? steps[walker] : batchStarts[Math.floor(walker / batchSize) + 1];
  }
  return { batchSize, batchStarts, cellTimes, duration: batchStarts[batchStarts.length - 1] };
});

const paceKnots = 400;

/**
 * The ticks at even intervals of playback. The pace mostly follows the count of cells, so that the long wait for
 * the last few walkers passes quickly.
 */
export function paceOf(result: GridResult): Float64Array {
  const { cellTimes, duration } = timelineOf(result);
  const grown = Math.max(1, cellTimes.length - result.seedCount);
  const progressAt = (time: number): number =>
    (0.8 * (countUpTo(cellTimes, time) - result.seedCount)) / grown + (0.2 * time) / duration;
  // Where cells come all at once there is no growth to follow.
  const followsCells = timelineOf(result).batchStarts.length > 20 || result.spec.mode === 'lockstep';
  return Float64Array.from({ length: paceKnots + 1 }, (_, knot) => {
    if (!followsCells || grown < 20 || knot === 0 || knot === paceKnots) return (duration * knot) / paceKnots;
    let [early, late] = [0, duration];
    while (late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (progressAt(middle) < knot / paceKnots) early = middle;
      else late = middle;
    }
    return late;
  });
}
