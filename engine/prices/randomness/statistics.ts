import { log, pow } from '../../random/portable-math.ts';
import { square } from '../../stats/square.ts';
import { fitLine } from '../../stats/regression.ts';
import { logPath } from '../../series/returns.ts';
import { laggedProduct } from '../../series/stock-returns.ts';

export function centred(values: Float64Array): Float64Array {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  const deviations = values.slice();
  for (let at = 0; at < values.length; at++) deviations[at] -= sum / values.length;
  return deviations;
}

/** Ljung and Box (1978). */
export function ljungBox(values: Float64Array, lags: number): number {
  const deviations = centred(values);
  const [count, sumOfSquares] = [values.length, laggedProduct(deviations, 0)];
  let sum = 0;
  for (let lag = 1; lag <= lags; lag++)
    sum += square(laggedProduct(deviations, lag) / sumOfSquares) / (count - lag);
  return count * (count + 2) * sum;
}

/**
 * Each autocorrelation is measured against its own variance, which clustering raises: Diebold (1986). With no
 * clustering it tends to the usual statistic.
 */
export function robustLjungBox(values: Float64Array, lags: number): number {
  const deviations = centred(values);
  const squares = deviations.map(square);
  let sum = 0;
  for (let lag = 1; lag <= lags; lag++)
    sum += square(laggedProduct(deviations, lag)) / laggedProduct(squares, lag) || 0;
  return sum;
}

/** The variance of overlapping sums of `span` returns over `span` times that of one: Lo and MacKinlay (1988). */
export function varianceRatio(returns: Float64Array, span: number): number {
  const deviations = centred(returns);
  const path = logPath(deviations);
  const count = returns.length;
  let squares = 0;
  for (let at = span; at <= count; at++) squares += square(path[at] - path[at - span]);
  return (
    squares / (span * (count - span + 1) * (1 - span / count)) / (laggedProduct(deviations, 0) / (count - 1))
  );
}

/** Lo and MacKinlay's standard error of the ratio, which holds when volatility clusters. */
export function varianceRatioError(returns: Float64Array, span: number): number {
  const squares = centred(returns).map(square);
  let sum = 0;
  for (let lag = 1; lag < span; lag++) sum += square((2 * (span - lag)) / span) * laggedProduct(squares, lag);
  return Math.sqrt(sum) / squares.reduce((total, value) => total + value);
}

function meanRescaledRange(returns: Float64Array, size: number): number {
  let [sum, windows] = [0, 0];
  for (let start = returns.length % size; start < returns.length; start += size) {
    const deviations = centred(returns.subarray(start, start + size));
    let [position, max, min] = [0, 0, 0];
    for (const deviation of deviations) {
      position += deviation;
      max = Math.max(max, position);
      min = Math.min(min, position);
    }
    const sd = Math.sqrt(laggedProduct(deviations, 0) / size);
    if (sd > 0) [sum, windows] = [sum + (max - min) / sd, windows + 1];
  }
  return sum / windows;
}

/** The mean rescaled range of independent normal values, for an even size: Anis and Lloyd (1976). */
function expectedRescaledRange(size: number): number {
  // Γ((n − 1) / 2) / (√π Γ(n / 2)), which is 1 at n = 2.
  let factor = 1;
  for (let n = 2; n < size; n += 2) factor *= (n - 1) / n;
  let sum = 0;
  for (let at = 1; at < size; at++) sum += Math.sqrt((size - at) / at);
  return factor * sum;
}

// The standard deviation of one window's log rescaled range, and its correlation with that at twice the size. Both are
// set so that 5% of simulated random walks fail the test.
const windowSd = 0.23;
const scaleCorrelation = 0.5;

/** R/S analysis over windows of 8, 16, 32… bars, corrected by the range expected of a random walk. */
export function hurstExponent(returns: Float64Array): { exponent: number; error: number } {
  const sizes: number[] = [];
  for (let size = 8; size <= returns.length / 4; size *= 2) sizes.push(size);
  const x = Float64Array.from(sizes, log);
  const y = sizes.map((size) => log(meanRescaledRange(returns, size) / expectedRescaledRange(size)));
  const weights = centred(x);
  const shares = weights.map((weight, at) => weight / Math.sqrt(Math.floor(returns.length / sizes[at])));
  const variance = shares.reduce(
    (sum, _, lag) => sum + (lag === 0 ? 1 : 2) * pow(scaleCorrelation, lag) * laggedProduct(shares, lag),
    0,
  );
  return {
    exponent: 0.5 + fitLine(x, y).slope,
    error: (windowSd * Math.sqrt(variance)) / laggedProduct(weights, 0),
  };
}
