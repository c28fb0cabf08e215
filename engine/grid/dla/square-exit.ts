import { cos } from '../../random/portable-math.ts';
import type { Neighborhood } from '../fields.ts';

/** Later terms fall below 10^-13 of the first. */
const seriesTerms = 20;

/** The Chebyshev polynomials T₀(x) to Tₙ(x): cos(kθ) when x is cos θ, cosh(kβ) when x is cosh β. */
function chebyshev(x: number, degree: number): Float64Array {
  const values = new Float64Array(degree + 1);
  values[0] = 1;
  values[1] = x;
  for (let k = 2; k <= degree; k++) values[k] = 2 * x * values[k - 1] - values[k - 2];
  return values;
}

/**
 * A lattice walk starts at the centre of a square with sides at ±`half`. Entry t is the chance that it first
 * meets the sides at (half, t), or at one of that cell's mirror images.
 *
 * This is the exact solution of the discrete Laplace equation, as a cosine series along the side (McCrea and
 * Whipple 1940). Jumping by it is the same as walking, so it adds no bias to a cluster's shape (Loh 2014).
 */
export function squareExit(neighborhood: Neighborhood, half: number): Float64Array {
  const probabilities = new Float64Array(half + 1);
  for (let term = 0; term < Math.min(half, seriesTerms); term++) {
    const cosTheta = cos(((2 * term + 1) * Math.PI) / (2 * half));
    // The cosh of this mode's decay rate, set so that each cell is the mean of its neighbours.
    const coshBeta = neighborhood === '4-hood' ? 2 - cosTheta : (9 / (1 + 2 * cosTheta) - 1) / 2;
    const weight = 1 / (2 * half * chebyshev(coshBeta, half)[half]);
    const along = chebyshev(cosTheta, half);
    for (let t = 0; t < half; t++) probabilities[t] += (t === 0 ? 4 : 8) * weight * along[t];
  }
  // Every mode is zero at the corners, which only a diagonal move reaches.
  if (neighborhood === '8-hood')
    probabilities[half] = Math.max(0, 1 - probabilities.reduce((sum, probability) => sum + probability));
  return probabilities;
}
