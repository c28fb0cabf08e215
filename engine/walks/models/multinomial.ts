import { withCommas } from '../../numbers/format.ts';
import { multinomialSampler } from '../../random/samplers/multinomial.ts';
import { list, number, optional } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { axisModel } from '../model.ts';
import { count } from '../params.ts';

export const multinomial = axisModel({
  id: 'multinomial',
  label: 'Multinomial',
  story: 'A fixed number of trials is scattered over the steps, so every walk ends at the same height.',
  family: 'Counting steps',
  params: {
    size: count('Trials', 'The trials to share among the steps of a walk.', 3),
    prob: optional(
      list(number({ label: 'Weight', help: 'The weight of one step.', min: 0, max: 1e300 }), {
        label: 'Weights',
        help: 'One weight for each step. Left out, all are equal.',
        maxLength: 1_000_000,
      }),
    ),
  },
  resamples: true,
  check({ params: { prob }, steps }) {
    if (prob && (prob.length !== steps || prob.every((weight) => weight === 0))) {
      throw refuse('params.prob', prob, `one weight for each of the ${withCommas(steps)} steps, not all 0`);
    }
  },
  needsWholeWalk: true,
  bytesPerStep: 24,
  nanoseconds: () => 60,
  theory({ params: { size, prob }, initial, steps }) {
    const totals = [0];
    for (const weight of prob ?? []) totals.push(totals[totals.length - 1] + weight);
    const share = (step: number): number => (prob ? totals[step] / totals[steps] : step / steps);
    return {
      mean: (step) => initial + size * share(step),
      variance: (step) => size * share(step) * (1 - share(step)),
    };
  },
  fill({ params: { size, prob }, steps }) {
    const sampler = multinomialSampler(size, prob ?? new Float64Array(steps).fill(1));
    return (stream, out) => sampler.draw(stream, out);
  },
});
