import { pageRows, type Page, type RowStream } from '../job/table.ts';
import { blowUpNote, isBlownUp } from './blow-up.ts';
import { columnsOf, type WalkColumn } from './columns.ts';
import { comesInParts, partMaker } from './generate.ts';
import { notesOf } from './notes.ts';
import { onAxis } from './per-axis.ts';
import { axisNames } from './result.ts';
import type { WalkSpec } from './spec.ts';
import { walkTable } from './table.ts';
import { trackerOf } from './tracker.ts';

/** Shorter walks are better made whole, several at once, by the workers that format them. */
const minSteps = 4 * pageRows;

/** Adds to `notes` what only the walks can tell. */
function* pagesOf(spec: WalkSpec, notes: string[]): Generator<Page> {
  const make = partMaker(spec);
  const columns = columnsOf(spec);
  const trackers = columns.map((column) => trackerOf(spec, column));
  const scratch = axisNames(spec.dimensions).map(() => new Float64Array(pageRows));
  for (let walk = spec.firstWalk; walk < spec.firstWalk + spec.walks; walk++) {
    const carries = trackers.map((tracker) => tracker.start());
    for (let done = 0; done < spec.steps; done += pageRows) {
      const rows = Math.min(pageRows, spec.steps - done);
      const steps = scratch.map((axis) => axis.subarray(0, rows));
      make(walk, steps, done);
      const stepNumbers = new Int32Array(rows);
      for (let row = 0; row < rows; row++) stepNumbers[row] = done + row + 1;
      const values = columns.map(({ axis }, index) => {
        const out = new Float64Array(rows);
        trackers[index].advance(steps[axis], out, carries[index], done);
        return out;
      });
      const endsBlownUp = ({ statistic, axis }: WalkColumn, index: number): boolean =>
        done + rows === spec.steps &&
        statistic === 'cum_sum' &&
        isBlownUp(spec, axis, values[index][rows - 1] - onAxis(spec.initial, axis));
      if (columns.some(endsBlownUp) && !notes.includes(blowUpNote)) notes.push(blowUpNote);
      yield [new Int32Array(rows).fill(walk + 1), stepNumbers, ...values];
    }
  }
}

/** The table of long walks, with no more than a page of one in memory. */
export function rowStream(spec: WalkSpec): RowStream | undefined {
  if (spec.output !== 'table' || spec.steps <= minSteps || !comesInParts(spec)) return undefined;
  const { headings } = walkTable({ spec, kept: spec.walks, length: spec.steps, steps: [] });
  const pageCount = spec.walks * Math.ceil(spec.steps / pageRows);
  const notes = notesOf(spec);
  return { headings, pageCount, notes, pages: () => pagesOf(spec, notes) };
}
