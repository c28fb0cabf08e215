import { chiSquaredSampler } from '../../random/samplers/chi-squared.ts';
import { gammaLaw } from '../laws.ts';
import { stepModel } from '../model.ts';
import { noncentrality, positive } from '../params.ts';

export const chiSquared = stepModel({
  id: 'chi-squared',
  label: 'Chi-squared',
  story: 'Each step is a sum of squared normal draws.',
  family: 'Continuous steps',
  params: { df: positive('Degrees of freedom', 'How many squares are summed.', 5), ncp: noncentrality },
  sampler: ({ df, ncp }) => chiSquaredSampler(df, ncp),
  step: ({ df, ncp }) => ({
    mean: df + ncp,
    variance: 2 * df + 4 * ncp,
    sum: (count) => (ncp === 0 ? gammaLaw((count * df) / 2, 2) : undefined),
  }),
});
