import { sharedFloats } from '../job/shared-memory.ts';
import { emptyTotals, kernels, statistics, type Statistic } from './columns.ts';
import { stepsOf, type Walks } from './result.ts';

/** Rows between marks, which checkpoint the running totals. Without them, paging a long walk takes quadratic time. */
const interval = 65_536;

const marksPerWalk = (length: number): number => Math.floor((length - 1) / interval);

function slot({ length }: Walks, statistic: Statistic, walk: number, mark: number): number {
  return (walk * marksPerWalk(length) + mark - 1) * statistics.length + statistics.indexOf(statistic);
}

/** Room for the marks of these walks, or nothing when they are too short to need any. */
export function emptyMarks({ kept, length, steps }: Walks): Float64Array[] | undefined {
  const count = kept * marksPerWalk(length) * statistics.length;
  return count === 0 ? undefined : steps.map(() => sharedFloats(count));
}

export function writeMarks(walks: Walks, walk: number, onShare: (share: number) => void): void {
  const scratch = new Float64Array(interval);
  walks.marks?.forEach((marks, axis) => {
    const totals = { ...emptyTotals };
    for (let mark = 1; mark <= marksPerWalk(walks.length); mark++) {
      const steps = stepsOf(walks, axis, walk).subarray((mark - 1) * interval, mark * interval);
      for (const statistic of statistics) {
        totals[statistic] = kernels[statistic](steps, scratch, 0, totals[statistic], 0);
        marks[slot(walks, statistic, walk, mark)] = totals[statistic];
      }
      onShare((axis + mark / marksPerWalk(walks.length)) / walks.steps.length);
    }
  });
}

/** What a statistic carries after the first `done` steps of a walk. */
export function totalAfter(
  walks: Walks,
  statistic: Statistic,
  axis: number,
  walk: number,
  done: number,
): number {
  const mark = walks.marks ? Math.floor(done / interval) : 0;
  const total =
    mark > 0 && walks.marks ? walks.marks[axis][slot(walks, statistic, walk, mark)] : emptyTotals[statistic];
  const rest = stepsOf(walks, axis, walk).subarray(mark * interval, done);
  return kernels[statistic](rest, new Float64Array(rest.length), 0, total, 0);
}
