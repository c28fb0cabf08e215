import { once, task, type Plan, type Span } from '../../job/plan.ts';
import { sharedFloats } from '../../job/shared-memory.ts';
import { pageRows, type Table } from '../../job/table.ts';
import { InputError } from '../../spec/input-error.ts';
import type { WalkSpec } from '../spec.ts';
import { exactWalk, type ExactWalk } from './evolution.ts';

/** A row for each position that has any probability, at each step from 1. */
export interface LawTable {
  readonly step_number: Float64Array;
  readonly position: Float64Array;
  readonly probability: Float64Array;
}

/** @throws InputError where the law cannot be computed. */
export function lawWalk(spec: WalkSpec): ExactWalk {
  const walk = exactWalk(spec);
  if (typeof walk === 'string') throw new InputError(`output cannot be the exact law: ${walk}.`, 'output');
  return walk;
}

/** Counts the rows, and writes them where it is given room. */
export const writeLaw = task(
  'walks.writeLaw',
  ({ spec, law }: { spec: WalkSpec; law?: LawTable }, context) => {
    const evolution = lawWalk(spec).start();
    let row = 0;
    for (let step = 1; step <= spec.steps; step++) {
      evolution.advance();
      evolution.visit((position, probability) => {
        if (law) {
          law.step_number[row] = step;
          law.position[row] = position;
          law.probability[row] = probability;
        }
        row++;
      });
      if (step % 64 === 0) context.progress(step / spec.steps);
    }
    return row;
  },
);

export function* runLaw(spec: WalkSpec, [from, to]: Span): Plan<LawTable> {
  const middle = (from + to) / 2;
  const rows = yield* once(writeLaw, { spec }, [from, middle]);
  const law = {
    step_number: sharedFloats(rows),
    position: sharedFloats(rows),
    probability: sharedFloats(rows),
  };
  yield* once(writeLaw, { spec, law }, [middle, to]);
  return law;
}

export function lawTable({ step_number: steps, position, probability }: LawTable): Table {
  return {
    headings: [
      { name: 'step_number', type: 'integer' },
      { name: 'position', type: 'number' },
      { name: 'probability', type: 'number' },
    ],
    rowCount: steps.length,
    *pages(firstRow = 0) {
      for (let row = firstRow; row < steps.length; row += pageRows) {
        const page = (column: Float64Array): Float64Array => column.slice(row, row + pageRows);
        yield [new Int32Array(page(steps)), page(position), page(probability)];
      }
    },
  };
}
