import { exp, expm1, logGamma } from '../../random/portable-math.ts';
import { weibullSampler } from '../../random/samplers/weibull.ts';
import { stepModel } from '../model.ts';
import { positive } from '../params.ts';

export const weibull = stepModel({
  id: 'weibull',
  label: 'Weibull',
  story: 'Lifetimes of parts, laid end to end: the path is the times of replacement.',
  family: 'Continuous steps',
  params: {
    shape: positive('Shape', 'Below 1, parts fail early; above 1, they wear out.', 1),
    scale: positive('Scale', '63% of the steps are shorter than this.', 1),
  },
  nanoseconds: () => 50,
  sampler: ({ shape, scale }) => weibullSampler(shape, scale),
  step({ shape, scale }) {
    const logMean = logGamma(1 + 1 / shape);
    const mean = scale * exp(logMean);
    return { mean, variance: mean * mean * expm1(logGamma(1 + 2 / shape) - 2 * logMean) };
  },
});
