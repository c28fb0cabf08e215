import { negativeBinomialSampler } from '../../random/samplers/negative-binomial.ts';
import { optional } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { negativeBinomialLaw } from '../laws.ts';
import { stepModel, type StepTheory } from '../model.ts';
import { positive, successChance } from '../params.ts';

export function failuresStep(size: number, prob: number): StepTheory {
  const mean = (size * (1 - prob)) / prob;
  return {
    mean,
    variance: mean / prob,
    whole: true,
    sum: (count) => negativeBinomialLaw(count * size, prob),
  };
}

const chanceOf = ({ size, prob, mu }: { size: number; prob: number; mu?: number }): number =>
  mu === undefined ? prob : size / (size + mu);

export const negativeBinomial = stepModel({
  id: 'negative-binomial',
  label: 'Negative binomial',
  story: 'Each step counts the failures before a set number of successes: a clumpier Poisson.',
  family: 'Counting steps',
  params: {
    size: positive('Successes', 'The successes to wait for; it need not be whole.', 1),
    prob: successChance,
    mu: optional(positive('Mean', 'The average step; give it in place of the probability.')),
  },
  check({ params: { prob, mu } }) {
    if (mu !== undefined && prob !== successChance.default) {
      throw refuse('params.mu', mu, 'left out when prob is given');
    }
  },
  nanoseconds: () => 60,
  sampler: (params) => negativeBinomialSampler(params.size, chanceOf(params)),
  step: (params) => failuresStep(params.size, chanceOf(params)),
});
