import type { TaskContext } from '../../job/plan.ts';
import { pathStatistic } from '../columns.ts';
import { isOfPath } from '../path-statistics.ts';
import { stepsOf, type Walks } from '../result.ts';
import { trackerOf, type Track } from '../tracker.ts';

export type { Track };

/** One array for each track, the first entry at `firstStep`. They may be overwritten. `true` ends the walk. */
type Visitor = (values: readonly Float64Array[], firstStep: number) => unknown;

/** Reads a walk from step `from` to step `to`, in blocks that each start with the last step of the one before. */
export type BlockReader = (walk: number, from: number, to: number, visit: Visitor) => void;

export const blockSteps = 4096;
const stepsBetweenReports = 500_000;

/** Only a sum, a product and the path's statistics have a value at step 0, before anything is drawn. */
export const firstStepOf = ({ statistic }: Track): number =>
  statistic === 'cum_sum' || statistic === 'cum_prod' || isOfPath(statistic) ? 0 : 1;

export function pathTracks({ spec }: Walks): Track[] {
  return Array.from({ length: spec.dimensions }, (_, axis) => ({ statistic: pathStatistic(spec), axis }));
}

/** A block fits the cache, and a walk of any length needs no more memory than that. */
export function blockReader(walks: Walks, tracks: readonly Track[], context: TaskContext): BlockReader {
  const buffers = tracks.map(() => new Float64Array(Math.min(blockSteps, walks.length) + 1));
  const trackers = tracks.map((track) => trackerOf(walks.spec, track));
  let unreported = 0;
  return (walk, from, to, visit) => {
    const carries = trackers.map((tracker) => tracker.start());
    const lasts = trackers.map(({ first }) => first);
    const [start, end] = [Math.max(from, firstStepOf(tracks[0])), Math.min(to, walks.length)];
    for (let done = 0; done === 0 || done < end; done += blockSteps) {
      const count = Math.min(blockSteps, end - done);
      tracks.forEach(({ axis }, track) => {
        const steps = stepsOf(walks, axis, walk).subarray(done, done + count);
        const buffer = buffers[track];
        buffer[0] = lasts[track];
        trackers[track].advance(steps, buffer.subarray(1), carries[track], done);
        lasts[track] = buffer[count];
      });
      if ((unreported += count + 50) > stepsBetweenReports) {
        unreported = 0;
        context.progress(walk / walks.kept);
      }
      const skipped = Math.max(0, start - done);
      if (skipped > count) continue;
      const values = buffers.map((buffer) => buffer.subarray(skipped, count + 1));
      if (visit(values, done + skipped) === true) return;
    }
  };
}

/** Writes a walk's values at rising `steps` into `out`, which has one array for each track. */
export function readAt(
  read: BlockReader,
  walk: number,
  steps: ArrayLike<number>,
  out: readonly Float64Array[],
): void {
  let next = 0;
  read(walk, steps[0], steps[steps.length - 1], (values, firstStep) => {
    for (; next < steps.length && steps[next] - firstStep < values[0].length; next++) {
      for (let track = 0; track < out.length; track++)
        out[track][next] = values[track][steps[next] - firstStep];
    }
  });
}

/** Up to `maxCount` whole steps from 1 to `length`, evenly spread on a linear or a log axis. */
export function spreadSteps(
  length: number,
  maxCount: number,
  scale: 'linear' | 'log' = 'linear',
): Float64Array {
  const at = (share: number): number => (scale === 'log' ? length ** share : 1 + share * (length - 1));
  return Float64Array.from(
    new Set(Array.from({ length: maxCount }, (_, index) => Math.round(at(index / (maxCount - 1))))),
  );
}
