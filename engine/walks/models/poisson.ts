import { poissonSampler } from '../../random/samplers/poisson.ts';
import { number } from '../../spec/fields.ts';
import { poissonLaw } from '../laws.ts';
import { stepModel, type StepTheory } from '../model.ts';
import { maxCount } from '../params.ts';

export function poissonStep(mean: number): StepTheory {
  return { mean, variance: mean, whole: true, sum: (count) => poissonLaw(count * mean) };
}

export const poisson = stepModel({
  id: 'poisson',
  label: 'Poisson',
  story: 'Each step counts rare, independent events.',
  family: 'Counting steps',
  params: {
    lambda: number({
      label: 'Mean',
      help: 'The average count, which is also its variance.',
      default: 1,
      min: 0,
      max: maxCount,
      slider: [0.05, 100, 'log'],
    }),
  },
  sampler: ({ lambda }) => poissonSampler(lambda),
  step: ({ lambda }) => poissonStep(lambda),
});
