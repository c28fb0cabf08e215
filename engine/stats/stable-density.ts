import { atan, cos, exp, log, logGamma, pow, sin, tan } from '../random/portable-math.ts';
import { normalPdf } from './distributions.ts';

const halfPi = Math.PI / 2;

/** ∫ g e^−g over (from, to), for a monotone g given by its logarithm. */
function integratePeak(
  logG: (angle: number) => number,
  from: number,
  to: number,
  isIncreasing: boolean,
): number {
  // The integrand can peak sharply at g = 1. Find the peak by bisection, then cluster the nodes on both sides of it.
  let [low, high] = [from, to];
  for (let round = 0; round < 55; round++) {
    const middle = (low + high) / 2;
    if (logG(middle) < 0 === isIncreasing) low = middle;
    else high = middle;
  }
  const spacing = 0.2;
  let sum = 0;
  for (let node = -30; node <= 30; node += spacing) {
    const share = 1 / (1 + exp(-node));
    for (const end of [from, to]) {
      const value = logG(low + share * (end - low));
      sum += exp(value - exp(value)) * share * (1 - share) * Math.abs(end - low) || 0;
    }
  }
  return sum * spacing;
}

function densityAtAlphaOne(x: number, beta: number): number {
  if (beta === 0) return 1 / (Math.PI * (1 + x * x));
  if (beta < 0) return densityAtAlphaOne(-x, -beta);
  const logG = (angle: number): number => {
    const lever = halfPi + beta * angle;
    return log(lever / (halfPi * cos(angle))) + (lever * tan(angle) - halfPi * x) / beta;
  };
  return integratePeak(logG, -halfPi, halfPi, true) / (2 * beta);
}

/** The standard stable density in parameterisation 1, by Zolotarev's integral (Nolan 1997). */
export function stableDensity(x: number, alpha: number, beta: number): number {
  if (alpha === 2) return normalPdf(x / Math.SQRT2) / Math.SQRT2;
  if (alpha === 1) return densityAtAlphaOne(x, beta);
  if (x < 0) return stableDensity(-x, alpha, -beta);
  const skew = beta * tan(halfPi * alpha);
  const tilt = atan(skew) / alpha;
  if (x < 1e-10) {
    return (exp(logGamma(1 + 1 / alpha)) * cos(tilt)) / (Math.PI * pow(1 + skew * skew, 0.5 / alpha));
  }
  const logG = (angle: number): number =>
    (log(cos(alpha * tilt)) + alpha * log((x * cos(angle)) / sin(alpha * (tilt + angle)))) / (alpha - 1) +
    log(cos(alpha * tilt + (alpha - 1) * angle) / cos(angle));
  return (alpha * integratePeak(logG, -tilt, halfPi, alpha < 1)) / (Math.PI * Math.abs(alpha - 1) * x);
}
