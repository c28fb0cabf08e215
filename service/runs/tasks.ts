import { task } from '../../engine/job/plan.ts';
import { loadPresentation, loadSimulation } from '../../engine/registry.ts';
import type { AnyResult } from '../../engine/job/simulation.ts';
import { takeRows } from '../../engine/job/table.ts';
import { refuse } from '../../engine/spec/input-error.ts';
import { runtimeTask } from '../pool/runtime.ts';

export const view = task(
  'results.view',
  async (input: { result: AnyResult; name: string; query: unknown }, context) => {
    const { result, name, query } = input;
    const { views } = await loadPresentation(result.spec.type);
    if (!Object.hasOwn(views, name)) throw refuse('view', name, `one of ${Object.keys(views).join(', ')}`);
    await (await loadSimulation(result.spec.type)).prepare?.(result.spec);
    return views[name](result, query as never, context);
  },
);

export const rows = task(
  'results.rows',
  async (input: { result: AnyResult; firstRow: number; count: number }) => {
    const table = (await loadSimulation(input.result.spec.type)).table(input.result);
    return {
      headings: table.headings,
      rowCount: table.rowCount,
      pages: [...takeRows(table, input.firstRow, input.count)],
    };
  },
);

export const thumbnail = task('results.thumbnail', async (result: AnyResult) =>
  (await loadPresentation(result.spec.type)).thumbnail(result),
);

/** Sessions store this hash, so how it is made is final. */
export const digest = runtimeTask('results.digest', async (result: AnyResult, context) => {
  const hash = context.runtime.createSha256();
  const block = new Float64Array(65_536);
  for (const numbers of (await loadSimulation(result.spec.type)).fingerprint(result)) {
    for (let start = 0; start < numbers.length; start += block.length) {
      const count = Math.min(block.length, numbers.length - start);
      for (let index = 0; index < count; index++) {
        // The bits of a NaN differ between processors, so one ordinary number stands in for all of them.
        const value = numbers[start + index];
        block[index] = Number.isNaN(value) ? -Number.MAX_VALUE : value;
      }
      hash.update(block.subarray(0, count));
      context.progress(0);
    }
  }
  return hash.digest('hex');
});
