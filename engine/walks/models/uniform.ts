import { uniformSampler } from '../../random/samplers/uniform.ts';
import { refuse } from '../../spec/input-error.ts';
import { stepModel } from '../model.ts';
import { real } from '../params.ts';

export const uniform = stepModel({
  id: 'uniform',
  label: 'Uniform',
  story: 'Every step in a range is equally likely, yet a dozen of them add up to a bell.',
  family: 'Continuous steps',
  params: { min: real('Least', 'The smallest step.', 0), max: real('Greatest', 'The largest step.', 1) },
  check({ params: { min, max } }) {
    if (max < min) throw refuse('params.max', max, `at least min, which is ${min}`);
  },
  nanoseconds: () => 8,
  sampler: ({ min, max }) => uniformSampler(min, max),
  step: ({ min, max }) => ({ mean: (min + max) / 2, variance: ((max - min) * (max - min)) / 12 }),
});
