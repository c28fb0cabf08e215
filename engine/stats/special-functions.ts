import { exp, log, log1p, logGamma } from '../random/portable-math.ts';

const tiny = 1e-300;
const maxTerms = 1_000_000;

/** 1 / (b₁ + a₂ / (b₂ + a₃ / …)) by the modified Lentz method (Thompson and Barnett 1986). */
function continuedFraction(a: (term: number) => number, b: (term: number) => number): number {
  let forward = 1 / tiny;
  let backward = 1 / b(1);
  let value = backward;
  for (let term = 2; term < maxTerms; term++) {
    backward = 1 / (b(term) + a(term) * backward || tiny);
    forward = b(term) + a(term) / forward || tiny;
    value *= forward * backward;
    if (!(Math.abs(forward * backward - 1) > Number.EPSILON)) break;
  }
  return value;
}

/** The regularised incomplete gamma functions P and Q = 1 − P; the smaller keeps its relative precision. */
export function incompleteGamma(shape: number, x: number): [lower: number, upper: number] {
  if (x <= 0) return [0, 1];
  if (x === Infinity) return [1, 0];
  const front = exp(shape * log(x) - x - logGamma(shape));
  if (x >= shape + 1) {
    const numerator = (term: number): number => (term - 1) * (shape - term + 1);
    const upper = front * continuedFraction(numerator, (term) => x + 2 * term - 1 - shape);
    return [1 - upper, upper];
  }
  let sum = 1 / shape;
  for (let term = sum, index = 1; term > sum * Number.EPSILON; index++) {
    term *= x / (shape + index);
    sum += term;
  }
  return [front * sum, 1 - front * sum];
}

export function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** The regularised incomplete beta function (DLMF 8.17.22). */
export function incompleteBeta(x: number, a: number, b: number): number {
  if (x <= 0 || x >= 1) return x <= 0 ? 0 : 1;
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a);
  const numerator = (term: number): number => {
    const m = (term - 1) >> 1;
    const top = term % 2 === 0 ? -(a + m) * (a + b + m) : m * (b - m);
    return (top * x) / ((a + term - 2) * (a + term - 1));
  };
  return (exp(a * log(x) + b * log1p(-x) - logBeta(a, b)) / a) * continuedFraction(numerator, () => 1);
}
