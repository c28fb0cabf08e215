import { ensembleTask } from '../ensemble/ensemble.ts';
import { exp, expm1 } from '../random/portable-math.ts';
import { task } from '../job/plan.ts';
import { emptySketches, recordingProducer, type Recording } from './outcomes.ts';
import { optionValueOf } from './option.ts';
import { distributionOf, hasHeavyTail, riskOf } from './risk.ts';
import { settle } from './settle.ts';
import type { ScenarioSpec } from './spec.ts';

export const prepare = task(
  'scenario.prepare',
  ({ spec, data }: { spec: ScenarioSpec; data?: Uint8Array }, context) => {
    const settled = settle(spec, data, context);
    return { ...settled, sketches: emptySketches(settled) };
  },
);

/** Runs only inside `simulate`, which also returns each task's sums. */
export const ensembleWork = ensembleTask('scenario.ensembleWork', recordingProducer);

export const simulate = task(
  'scenario.simulate',
  ({ input, work }: Parameters<typeof ensembleWork.run>[0], context) => {
    const sums = input.sums.slice().fill(0);
    return { output: ensembleWork.run({ input: { ...input, sums }, work }, context), sums };
  },
);

export const conclude = task('scenario.conclude', ({ spec, sketches, sums }: Recording) => {
  const isHeavy = hasHeavyTail(spec, sketches, sums);
  return {
    risk: riskOf(spec, sketches, sums, isHeavy),
    option: optionValueOf(spec, sums, isHeavy),
    distributions: {
      endPrice: distributionOf(sketches.ends, spec.paths, (end) => spec.startPrice * exp(end)),
      drawdown: distributionOf(sketches.falls, spec.paths, (fall) => -expm1(-Math.max(0, fall))),
    },
  };
});
