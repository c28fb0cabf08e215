import { normalQuantile } from '../random/normal-quantile.ts';
import { exp } from '../random/portable-math.ts';
import { incompleteBeta, incompleteGamma } from './special-functions.ts';

export { normalQuantile };

export function normalPdf(z: number): number {
  return exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

/** Keeps its relative precision far into the lower tail. */
export function normalCdf(z: number): number {
  const tail = incompleteGamma(0.5, (z * z) / 2)[1] / 2;
  return z < 0 ? tail : 1 - tail;
}

/** The x ≥ 0 at which a decreasing function equals `target`, by bisection to full precision. */
function solveDecreasing(decreasing: (x: number) => number, target: number): number {
  let [low, high] = [0, 1];
  while (high < Infinity && decreasing(high) > target) [low, high] = [high, 2 * high];
  for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (decreasing(middle) > target) low = middle;
    else high = middle;
  }
  return high;
}

/** The quantile of Student's t distribution. */
export function tQuantile(probability: number, df: number): number {
  if (!(df > 0 && probability > 0 && probability < 1)) return NaN;
  if (probability === 0.5) return 0;
  const tail = Math.min(probability, 1 - probability);
  if (df > 1e5) {
    // Fisher's expansion (Abramowitz and Stegun 26.7.5), which is more accurate here than the incomplete beta.
    const z = normalQuantile(probability);
    const square = z * z;
    return z * (1 + (square + 1) / (4 * df) + ((5 * square + 16) * square + 3) / (96 * df * df));
  }
  const size = solveDecreasing((t) => incompleteBeta(df / (df + t * t), df / 2, 0.5) / 2, tail);
  return probability < 0.5 ? -size : size;
}

/** P(χ² > x), exact where a p-value is tiny. */
export function chiSquaredTail(x: number, df: number): number {
  return incompleteGamma(df / 2, x / 2)[1];
}
