import { sharedFloats } from '../job/shared-memory.ts';
import { tableStatistics } from './columns.ts';
import { stepsOf, type Walks } from './result.ts';
import { trackerOf, type Carry, type Track } from './tracker.ts';

/** Rows between marks, which checkpoint the running totals. Without them, paging a long walk takes quadratic time. */
const interval = 65_536;
const carryLength = 2;

const marksPerWalk = (length: number): number => Math.floor((length - 1) / interval);

function slot({ spec, length }: Walks, { statistic }: Track, walk: number, mark: number): number {
  const statistics = tableStatistics(spec);
  const index = (walk * marksPerWalk(length) + mark - 1) * statistics.length + statistics.indexOf(statistic);
  return carryLength * index;
}

/** Room for the marks of these walks, or nothing when they are too short to need any. */
export function emptyMarks({ spec, kept, length, steps }: Walks): Float64Array[] | undefined {
  const count = kept * marksPerWalk(length) * tableStatistics(spec).length * carryLength;
  return count === 0 ? undefined : steps.map(() => sharedFloats(count));
}

export function writeMarks(walks: Walks, walk: number, onShare: (share: number) => void): void {
  const scratch = new Float64Array(interval);
  walks.marks?.forEach((marks, axis) => {
    const columns = tableStatistics(walks.spec).map((statistic) => {
      const tracker = trackerOf(walks.spec, { statistic, axis });
      return { track: { statistic, axis }, tracker, carry: tracker.start() };
    });
    for (let mark = 1; mark <= marksPerWalk(walks.length); mark++) {
      const done = (mark - 1) * interval;
      const steps = stepsOf(walks, axis, walk).subarray(done, done + interval);
      for (const { track, tracker, carry } of columns) {
        tracker.advance(steps, scratch, carry, done);
        marks.set(carry, slot(walks, track, walk, mark));
      }
      onShare((axis + mark / marksPerWalk(walks.length)) / walks.steps.length);
    }
  });
}

/** What a column carries after the first `done` steps of a walk. */
export function carryAfter(walks: Walks, track: Track, walk: number, done: number): Carry {
  const tracker = trackerOf(walks.spec, track);
  const marks = walks.marks?.[track.axis];
  const mark = marks ? Math.floor(done / interval) : 0;
  const at = slot(walks, track, walk, mark);
  const carry: Carry = marks && mark > 0 ? [marks[at], marks[at + 1]] : tracker.start();
  const rest = stepsOf(walks, track.axis, walk).subarray(mark * interval, done);
  tracker.advance(rest, new Float64Array(rest.length), carry, mark * interval);
  return carry;
}
