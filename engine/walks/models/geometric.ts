import { geometricSampler } from '../../random/samplers/geometric.ts';
import { stepModel } from '../model.ts';
import { successChance } from '../params.ts';
import { failuresStep } from './negative-binomial.ts';

export const geometric = stepModel({
  id: 'geometric',
  label: 'Geometric',
  story: 'Each step counts the failures before the first success.',
  family: 'Counting steps',
  params: { prob: successChance },
  sampler: ({ prob }) => geometricSampler(prob),
  step: ({ prob }) => failuresStep(1, prob),
});
