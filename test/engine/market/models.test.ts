import { describe, expect, it } from 'vitest';
import type { Params } from '../../../engine/market/models/model.ts';
import { parseParams, priceModels, type PriceModelId } from '../../../engine/market/models/registry.ts';
import { returnSampler } from '../../../engine/market/models/return-sampler.ts';
import { generateMarketColumns } from '../../../engine/market/public.ts';
import { autocorrelations } from '../../../engine/series/stock-returns.ts';
import { keyedStream, seedKey } from '../../../engine/random/stream.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { barsOf, expectMean, expectWithin, returnsOf, usual } from './support.ts';

const ids = Object.keys(priceModels) as PriceModelId[];
const day = 1 / 365.25;

/** The log return over one year of many paths. */
function yearlyReturns(id: PriceModelId, params: Params, { drift = 0, steps = 12, paths = 40_000 } = {}) {
  const model = priceModels[id];
  const settings = { params: parseParams(model, params), drift, volatility: 0.3, dt: 1 / steps, steps };
  const sampler = returnSampler(model, settings);
  const stream = keyedStream(seedKey(id), 0);
  return Float64Array.from({ length: paths }, () => sampler.draw(stream).reduce((sum, step) => sum + step));
}

const dailyReturns = (model: PriceModelId, params: Params = {}) =>
  returnsOf(barsOf({ model, params, bars: 300_000, drift: 0.045, startPrice: 1e30 }).close);

describe.each(ids)('%s', (model) => {
  it('has the mean price startPrice × exp(drift × years)', () => {
    expectMean(yearlyReturns(model, {}, { drift: 0.1 }).map(Math.exp), Math.exp(0.1));
  });

  it.each([
    ['continuous', '1mo', 24, 2],
    ['weekdays', '1d', 63, 0.25],
  ] as const)('keeps that mean on the %s calendar', (calendar, interval, bars, years) => {
    const market = generateMarketColumns({
      ...usual,
      model,
      calendar,
      interval,
      bars,
      drift: 0.5,
      count: 1200,
    });
    expectMean(
      market.map(({ bars }) => bars.close.at(-1)! / 1e6),
      Math.exp(0.5 * years),
    );
  });

  it('stays finite and positive at 300% volatility on monthly bars', () => {
    for (const { bars } of generateMarketColumns({
      seed: 1,
      model,
      volatility: 3,
      interval: '1mo',
      bars: 1200,
    })) {
      expect(bars.low.every((low) => low > 0) && bars.high.every(Number.isFinite)).toBe(true);
    }
  });

  it('follows its drift alone when the volatility is 0', () => {
    expectWithin(
      barsOf({ model, volatility: 0, drift: 0.1, interval: '1y', bars: 3 }).close[2],
      1e6 * Math.exp(0.3),
      1e-6,
    );
  });
});

it('gbm has normal, independent log returns', () => {
  const returns = dailyReturns('gbm');
  const { variance, skewness, kurtosis } = moments(returns);
  expectMean(returns, 0);
  expectWithin(variance, 0.09 * day, 0.01);
  expect(Math.abs(skewness)).toBeLessThan(0.02);
  expect(kurtosis).toBeCloseTo(3, 1);
  expect(Math.max(...autocorrelations(returns, 5).map(Math.abs))).toBeLessThan(0.008);
});

describe('merton', () => {
  it('has the cumulants of a compound Poisson sum', () => {
    const [lambda, m, s] = [40, -0.03, 0.04];
    const { variance, skewness, kurtosis } = moments(
      dailyReturns('merton', { lambda, jumpMean: m, jumpSd: s }),
    );
    const expected = (0.09 + lambda * (m * m + s * s)) * day;
    expectWithin(variance, expected, 0.02);
    expectWithin(skewness, (lambda * day * (m ** 3 + 3 * m * s * s)) / expected ** 1.5, 0.05);
    expectWithin(
      kurtosis - 3,
      (lambda * day * (m ** 4 + 6 * m * m * s * s + 3 * s ** 4)) / expected ** 2,
      0.08,
    );
  });

  it('copes with thousands of jumps in a step', () => {
    const returns = yearlyReturns('merton', { lambda: 5000, jumpMean: -0.002, jumpSd: 0.004 }, { steps: 1 });
    expectWithin(moments(returns).variance, 0.09 + 5000 * 2e-5, 0.03);
    expectMean(returns.map(Math.exp), 1);
  });
});

describe('heston', () => {
  it.each([50, 1])('prices Lewis’s call in %i steps', (steps) => {
    const params = { v0: 0.04, kappa: 4, theta: 0.25, sigma: 1, rho: -0.5 };
    const returns = yearlyReturns('heston', params, { drift: -0.01, steps });
    expectMean(
      returns.map((r) => Math.exp(-0.01) * Math.max(0, 100 * Math.exp(r) - 100)),
      16.070154917,
    );
  });

  it('keeps the mean price and the mean variance where the Feller condition fails', () => {
    const [v0, kappa, theta] = [0.09, 0.5, 0.04];
    const returns = yearlyReturns('heston', { v0, kappa, theta, sigma: 1, rho: -0.9 }, { paths: 100_000 });
    expectMean(returns.map(Math.exp), 1);
    expectMean(returns, -(theta + ((v0 - theta) * (1 - Math.exp(-kappa))) / kappa) / 2);
  });

  it('has the kurtosis of its gamma-distributed variance', () => {
    const { variance, kurtosis } = moments(dailyReturns('heston', { kappa: 10, sigma: 0.9 }));
    expectWithin(variance, 0.09 * day, 0.04);
    expectWithin(kurtosis, 3 * (1 + 0.81 / (2 * 10 * 0.09)), 0.05);
  });
});

describe('garch', () => {
  const [alpha, beta] = [0.1, 0.8];

  it('has Bollerslev’s kurtosis and autocorrelation of squares', () => {
    const returns = dailyReturns('garch', { alpha, beta });
    const { variance, kurtosis } = moments(returns);
    const slack = 1 - (alpha + beta) ** 2;
    expectWithin(variance, 0.09 * day, 0.02);
    expectWithin(kurtosis, (3 * slack) / (slack - 2 * alpha ** 2), 0.03);
    const expected = (alpha * (1 - alpha * beta - beta ** 2)) / (1 - 2 * alpha * beta - beta ** 2);
    expectWithin(
      autocorrelations(
        returns.map((r) => r * r),
        1,
      )[0],
      expected,
      0.1,
    );
  });

  it('has t shocks of variance 1', () => {
    const { variance, kurtosis } = moments(dailyReturns('garch', { alpha: 0, beta: 0, shocks: 't', df: 12 }));
    expectWithin(variance, 0.09 * day, 0.015);
    expectWithin(kurtosis, 3 + 6 / (12 - 4), 0.04);
  });

  it('starts at its long-run variance', () => {
    expectWithin(moments(yearlyReturns('garch', {}, { steps: 1 })).variance, 0.09, 0.03);
  });
});

it('regime mixes two normals, in the shares of time spent in each', () => {
  const { variance, kurtosis } = moments(dailyReturns('regime'));
  expectWithin(variance, 0.09 * day, 0.04);
  expectWithin(kurtosis, 3 * (0.8 * 0.5 ** 2 + 0.2 * 3 ** 2), 0.04);
});

describe('mean-reverting', () => {
  it('settles to the variance and memory of an Ornstein-Uhlenbeck process', () => {
    const { close } = barsOf({
      model: 'mean-reverting',
      params: { speed: 20 },
      interval: '1w',
      bars: 100_000,
    });
    const logs = close.map(Math.log);
    expectWithin(moments(logs).variance, 0.09 / 40, 0.03);
    expectWithin(autocorrelations(logs, 1)[0], Math.exp(-20 * 7 * day), 0.015);
  });

  it('is pulled to its level', () => {
    expectMean(yearlyReturns('mean-reverting', { speed: 30, level: 2 }).map(Math.exp), 2);
  });
});
