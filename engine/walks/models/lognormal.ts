import { exp, expm1 } from '../../random/portable-math.ts';
import { lognormalSampler } from '../../random/samplers/lognormal.ts';
import { stepModel } from '../model.ts';
import { real, spread } from '../params.ts';

export const lognormal = stepModel({
  id: 'lognormal',
  label: 'Lognormal',
  story: 'Positive steps whose logarithm is normal: mostly modest, now and then very large.',
  family: 'Continuous steps',
  params: {
    meanlog: real('Mean of log', 'The average logarithm of a step.', 0),
    sdlog: spread('Spread of log', 'The standard deviation of that logarithm.', 1),
  },
  sampler: ({ meanlog, sdlog }) => lognormalSampler(meanlog, sdlog),
  step({ meanlog, sdlog }) {
    const mean = exp(meanlog + (sdlog * sdlog) / 2);
    return { mean, variance: mean * mean * expm1(sdlog * sdlog) };
  },
});
