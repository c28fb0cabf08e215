import { task } from '../../engine/job/plan.ts';
import { formatCount } from '../../engine/numbers/format.ts';
import { loadSimulation } from '../../engine/registry.ts';
import type { AnyResult } from '../../engine/job/simulation.ts';
import { InputError } from '../../engine/spec/input-error.ts';
import { rDataFrame, toRds } from './rds.ts';

/** R in WebAssembly has 32-bit memory, and copies a data frame as it works on it. */
const maxValues = 20_000_000;

/** A result's table as an RDS file. Part of a table would give wrong answers, so one too large is refused. */
export const dataFrame = task('r.dataFrame', async (result: AnyResult) => {
  const table = (await loadSimulation(result.spec.type)).table(result);
  const { headings, rowCount } = table;
  const maxRows = Math.floor(maxValues / headings.length);
  if (rowCount > maxRows) {
    throw new InputError(
      `This result has ${formatCount(rowCount, 'row')}. R takes up to ${formatCount(maxValues, 'value')}, which is ${formatCount(maxRows, 'row')} of these ${headings.length} columns. Run a smaller one, or export it as Arrow for a desktop R.`,
    );
  }
  return { rowCount, headings, rds: toRds(rDataFrame(headings, [...table.pages()])) };
});
