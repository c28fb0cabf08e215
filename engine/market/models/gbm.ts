import { priceModel, type Steps } from './model.ts';

/** Exact steps of a geometric Brownian motion with no drift. */
export function diffuse(
  { years, shocks, returns, variances }: Steps,
  count: number,
  volatility: number,
): void {
  const [shock] = shocks;
  const yearlyVariance = volatility * volatility;
  for (let i = 0; i < count; i++) {
    const variance = yearlyVariance * years[i];
    variances[i] = variance;
    returns[i] = Math.sqrt(variance) * shock[i] - 0.5 * variance;
  }
}

export const gbm = priceModel({
  id: 'gbm',
  label: 'Geometric Brownian motion',
  story: 'Independent normal log returns: the random walk behind Black-Scholes.',
  params: {},
  factors: 1,
  process: (_, volatility) => ({
    start() {},
    advance: (steps, count) => diffuse(steps, count, volatility),
  }),
});
