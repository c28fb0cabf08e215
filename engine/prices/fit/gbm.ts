import { log } from '../../random/portable-math.ts';
import type { Estimator } from './estimator.ts';
import { logTwoPi } from './search.ts';

/** Independent normal returns. The maximum is in closed form. */
export const gbm: Estimator = {
  params: { mu: 'Mean return', sigma: 'Standard deviation' },
  minReturns: 5,
  estimate({ moments: { count, mean, variance } }) {
    const sigma = Math.sqrt((variance * (count - 1)) / count);
    return {
      values: [mean, sigma],
      errors: [sigma / Math.sqrt(count), sigma / Math.sqrt(2 * count)],
      logLikelihood: (-count / 2) * (logTwoPi + 2 * log(sigma) + 1),
      converged: true,
    };
  },
  residuals: ({ returns }, [mu, sigma]) => returns.map((value) => (value - mu) / sigma),
  yearly: (_, [mu, sigma], { barsPerYear }) => ({
    drift: (mu + (sigma * sigma) / 2) * barsPerYear,
    volatility: sigma * Math.sqrt(barsPerYear),
    params: {},
  }),
};
