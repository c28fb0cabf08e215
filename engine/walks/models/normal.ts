import { normalSampler } from '../../random/samplers/normal.ts';
import { normalLaw } from '../laws.ts';
import { stepModel, type StepTheory } from '../model.ts';
import { real, spread } from '../params.ts';

export function normalStep(mean: number, variance: number): StepTheory {
  return { mean, variance, sum: (count) => normalLaw(count * mean, count * variance) };
}

export const normal = stepModel({
  id: 'normal',
  label: 'Normal',
  story: 'Bell-curve steps: the walk that every walk of finite variance resembles from afar.',
  family: 'Brownian',
  gaussian: true,
  params: {
    mu: real('Mean', 'The average step.', 0, 0.5),
    sd: spread('Standard deviation', 'The typical size of a step.', 0.1),
  },
  nanoseconds: () => 8,
  sampler: ({ mu, sd }) => normalSampler(mu, sd),
  step: ({ mu, sd }) => normalStep(mu, sd * sd),
});
