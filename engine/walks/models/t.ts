import { exp, log, logGamma } from '../../random/portable-math.ts';
import { tSampler } from '../../random/samplers/t.ts';
import { logBeta } from '../../stats/special-functions.ts';
import { stableLimit } from '../laws.ts';
import { stepModel } from '../model.ts';
import { positive, real } from '../params.ts';

/** E √(df / χ²). */
function meanStretch(df: number): number {
  if (df > 1e6) return 1 + 0.75 / df;
  return Math.sqrt(df / 2) * exp(logGamma((df - 1) / 2) - logGamma(df / 2));
}

export const t = stepModel({
  id: 't',
  label: 'Student’s t',
  story: 'A bell with fat tails, like daily returns: from Cauchy at 1 degree of freedom towards normal.',
  family: 'Heavy tails',
  params: {
    df: positive('Degrees of freedom', 'A mean needs more than 1, a variance more than 2.', 5),
    ncp: real('Non-centrality', '0 gives the usual, symmetric distribution.', 0, 5),
  },
  sampler: ({ df, ncp }) => tSampler(df, ncp),
  step({ df, ncp }) {
    const mean = df > 1 ? ncp * meanStretch(df) : NaN;
    const weight = 2 * exp((df / 2 - 1) * log(df) - logBeta(df / 2, 0.5));
    return {
      mean,
      variance: df > 2 ? (df * (1 + ncp * ncp)) / (df - 2) - mean * mean : Infinity,
      sum: (count) => (ncp === 0 ? stableLimit({ alpha: df, beta: 0, weight, mean }, count) : undefined),
    };
  },
});
