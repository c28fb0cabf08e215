import { exp, log } from '../../random/portable-math.ts';
import { fSampler } from '../../random/samplers/f.ts';
import { optional } from '../../spec/fields.ts';
import { logBeta } from '../../stats/special-functions.ts';
import { stableLimit } from '../laws.ts';
import { stepModel } from '../model.ts';
import { noncentrality, positive } from '../params.ts';

export const f = stepModel({
  id: 'f',
  label: 'F',
  story: 'Each step is a ratio of two variances, with a long right tail.',
  family: 'Heavy tails',
  params: {
    df1: positive('Numerator freedom', 'The degrees of freedom above the line.', 5),
    df2: positive('Denominator freedom', 'A mean needs more than 2, a variance more than 4.', 5),
    // No default, since R draws differently when it is given as 0.
    ncp: optional({ ...noncentrality, default: undefined }),
  },
  nanoseconds: () => 40,
  sampler: ({ df1, df2, ncp = 0 }) => fSampler(df1, df2, ncp),
  step({ df1, df2, ncp = 0 }) {
    const unit = df2 / (df1 * (df2 - 2));
    const mean = df2 > 2 ? unit * (df1 + ncp) : Infinity;
    const spread = (df1 + ncp) * (df1 + ncp) + (df1 + 2 * ncp) * (df2 - 2);
    const alpha = df2 / 2;
    const weight = exp(alpha * log(df2 / df1) - logBeta(df1 / 2, alpha)) / alpha;
    return {
      mean,
      variance: df2 > 4 ? (2 * unit * unit * spread) / (df2 - 4) : Infinity,
      sum: (count) => (ncp === 0 ? stableLimit({ alpha, beta: 1, weight, mean }, count) : undefined),
    };
  },
});
