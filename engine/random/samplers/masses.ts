/** Probabilities by Loader's (2000) saddle-point expansion, which stays accurate for counts of 1e15. */
import { halfLogTwoPi, stirlingSeries, stirlingStart } from '../math/log-gamma.ts';
import { exp, log, log1p, logGamma } from '../portable-math.ts';

/** log n! less Stirling's approximation. */
function stirlingError(n: number): number {
  return n >= stirlingStart ? stirlingSeries(n) : logGamma(n + 1) - (n + 0.5) * log(n) + n - halfLogTwoPi;
}

/** x log(x / mean) + mean − x, without its cancellation near the mean. */
function deviance(x: number, mean: number): number {
  const v = (x - mean) / (x + mean);
  if (Math.abs(v) > 0.03) return x * log(x / mean) + mean - x;
  const z = v * v;
  return (x - mean) * v + 2 * x * v * z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11)))));
}

export function poissonMass(count: number, mean: number): number {
  if (count === 0) return exp(-mean);
  return exp(-stirlingError(count) - deviance(count, mean) - halfLogTwoPi) / Math.sqrt(count);
}

export function binomialMass(count: number, size: number, prob: number): number {
  if (count === 0) return prob === 0 ? 1 : exp(size * log1p(-prob));
  if (count === size) return exp(size * log(prob));
  const rest = size - count;
  const errors = stirlingError(size) - stirlingError(count) - stirlingError(rest);
  const deviances = deviance(count, size * prob) + deviance(rest, size * (1 - prob));
  return exp(errors - deviances - halfLogTwoPi) * Math.sqrt(size / (count * rest));
}
