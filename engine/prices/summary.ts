import { expm1 } from '../random/portable-math.ts';
import type { History } from '../market/models/estimator.ts';
import { rowReturns } from '../series/returns.ts';

export type ReturnSummary = Record<'count' | 'mean' | 'sd' | 'skewness' | 'kurtosis' | 'maxDrawdown', number>;

/** The moments of the log returns, and the largest fall from a peak as a share of it. */
export function summarise(history: History): ReturnSummary {
  const { count, mean, sd, skewness, kurtosis } = history.moments;
  let [fall, deepest] = [0, 0];
  for (const value of rowReturns(history)) {
    fall = Math.max(0, fall - value);
    deepest = Math.max(deepest, fall);
  }
  return { count, mean, sd, skewness, kurtosis, maxDrawdown: -expm1(-deepest) };
}
