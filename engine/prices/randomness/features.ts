import { log } from '../../random/portable-math.ts';
import { fitLine } from '../../stats/regression.ts';
import { logPath } from '../../series/returns.ts';
import { laggedProduct } from '../../series/stock-returns.ts';
import { centred, varianceRatio } from './statistics.ts';

/** Keeps the sign, and stops a huge score from drowning the other features. */
const softened = (score: number): number => Math.sign(score) * log(1 + Math.abs(score));

/** The mean autocorrelation over lags 1 to `lags`, in standard errors. */
function memory(values: Float64Array, lags: number): number {
  const gaps = centred(values);
  let [sum, window] = [0, 0];
  for (let at = 0; at < gaps.length; at++) {
    sum += gaps[at] * window;
    window += gaps[at] - (at >= lags ? gaps[at - lags] : 0);
  }
  return (sum / laggedProduct(gaps, 0)) * Math.sqrt(gaps.length / lags);
}

/** Tails, clustering and reversion, each as a score that does not depend on the returns' scale. */
export function featuresOf(returns: Float64Array): number[] {
  const count = returns.length;
  const sizes = centred(returns);
  let [absolute, squares, fourths] = [0, 0, 0];
  for (let at = 0; at < count; at++) {
    const size = (sizes[at] = Math.abs(sizes[at]));
    absolute += size;
    squares += size * size;
    fourths += size * size * size * size;
  }
  const pull = fitLine(logPath(returns).subarray(0, count), returns);
  const scores = [
    ((count * fourths) / (squares * squares) - 3) * Math.sqrt(count / 24),
    // Geary's ratio, which is √(2/π) for a normal distribution.
    ((0.7979 - absolute / Math.sqrt(count * squares)) * Math.sqrt(count)) / 0.2123,
    memory(sizes, 5),
    memory(sizes, 25),
    pull.slope / pull.slopeError,
    4 * log(varianceRatio(returns, Math.floor(count / 8))),
  ];
  return scores.map((score) => (Number.isFinite(score) ? softened(score / 2) : 0));
}
