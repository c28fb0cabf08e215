import { betaSampler } from '../../random/samplers/beta.ts';
import { poissonProbability } from '../laws.ts';
import { stepModel } from '../model.ts';
import { noncentrality, positive } from '../params.ts';

export const beta = stepModel({
  id: 'beta',
  label: 'Beta',
  story: 'Steps between 0 and 1, shaped from a U to a narrow hump by two numbers.',
  family: 'Continuous steps',
  params: {
    shape1: positive('First shape', 'Pulls the steps towards 1.', 2),
    shape2: positive('Second shape', 'Pulls the steps towards 0.', 2),
    ncp: noncentrality,
  },
  sampler: ({ shape1, shape2, ncp }) => betaSampler(shape1, shape2, ncp),
  step({ shape1, shape2, ncp }) {
    // A Poisson mixture of central betas, in which the count is added to the first shape.
    const reach = 10 * Math.sqrt(ncp) + 30;
    const parts = [];
    for (let extra = Math.max(0, Math.floor(ncp / 2 - reach)); extra < ncp / 2 + reach; extra++) {
      const total = shape1 + extra + shape2;
      const mean = (shape1 + extra) / total;
      parts.push({
        weight: poissonProbability(extra, ncp / 2),
        mean,
        variance: (mean * shape2) / total / (total + 1),
      });
    }
    const weight = parts.reduce((sum, part) => sum + part.weight, 0);
    const mean = parts.reduce((sum, part) => sum + part.weight * part.mean, 0) / weight;
    const squares = parts.reduce(
      (sum, part) => sum + part.weight * (part.variance + (part.mean - mean) * (part.mean - mean)),
      0,
    );
    return { mean, variance: squares / weight };
  },
});
