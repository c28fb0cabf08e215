import { expm1 } from '../random/portable-math.ts';
import type { History } from '../market/models/estimator.ts';

export type ReturnSummary = Record<'count' | 'mean' | 'sd' | 'skewness' | 'kurtosis' | 'maxDrawdown', number>;

/** The moments of the log returns, and the largest fall from a peak as a share of it. */
export function summarise({
  returns,
  moments: { count, mean, sd, skewness, kurtosis },
}: History): ReturnSummary {
  let [fall, deepest] = [0, 0];
  for (const value of returns) {
    fall = Math.max(0, fall - value);
    deepest = Math.max(deepest, fall);
  }
  return { count, mean, sd, skewness, kurtosis, maxDrawdown: -expm1(-deepest) };
}
