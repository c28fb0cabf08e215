import { expect } from 'vitest';
import { generateMarketColumns, type MarketOptions } from '../../../engine/market/public.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { moments } from '../../../engine/stats/moments.ts';

export const usual = { seed: 1, startDate: '2024-01-01', startPrice: 1e6, drift: 0, volatility: 0.3 };

/** The bars of one stock, priced high enough for rounding not to matter. */
export const barsOf = (options: MarketOptions) =>
  generateMarketColumns({ ...usual, count: 1, ...options })[0].bars;

export const returnsOf = (closes: Float64Array) =>
  closes.subarray(1).map((close, i) => Math.log(close / closes[i]));

export function correlation(a: Float64Array, b: Float64Array) {
  const [x, y] = [moments(a), moments(b)];
  return (
    a.reduce((sum, value, i) => sum + (value - x.mean) * (b[i] - y.mean), 0) / ((a.length - 1) * x.sd * y.sd)
  );
}

/** Within four standard errors. */
export function expectMean(values: ArrayLike<number>, expected: number) {
  const { mean, sd, count } = moments(values);
  expect(Math.abs(mean - expected) / (sd / Math.sqrt(count)), `mean ${mean}, not ${expected}`).toBeLessThan(
    4,
  );
}

export function expectWithin(value: number, expected: number, share: number) {
  expect(Math.abs(value / expected - 1), `${value}, not ${expected}`).toBeLessThan(share);
}

export function refusalOf(attempt: () => unknown): InputError {
  try {
    attempt();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('Nothing was refused.');
}
