import { binomialSampler } from '../../random/samplers/binomial.ts';
import { binomialLaw } from '../laws.ts';
import { stepModel } from '../model.ts';
import { count, probability } from '../params.ts';

export const binomial = stepModel({
  id: 'binomial',
  label: 'Binomial',
  story: 'Each step counts the successes in a fixed number of trials.',
  family: 'Counting steps',
  params: {
    size: count('Trials', 'The trials in each step.', 10),
    prob: probability('Probability', 'The chance that a trial succeeds.'),
  },
  sampler: ({ size, prob }) => binomialSampler(size, prob),
  step: ({ size, prob }) => ({
    mean: size * prob,
    variance: size * prob * (1 - prob),
    whole: true,
    sum: (steps) => binomialLaw(steps * size, prob),
  }),
});
