import type { Sampler } from './sampler.ts';
import { weightedChoiceSampler } from './weighted-choice.ts';

/** Up to this variance, a table has about 20,000 entries at most, and takes under a millisecond to make. */
export const maxTabulatedVariance = 1_000_000;

// Far below the 2^-53 that a uniform can resolve.
const negligible = 1e-20;

/** A unimodal law on the integers from `min` to `max`, by inversion. `ratio(k)` is P(k + 1) / P(k). */
export function tabulatedSampler(
  min: number,
  mode: number,
  max: number,
  ratio: (k: number) => number,
): Sampler {
  const masses = [1];
  for (let k = mode, mass = 1; k > min && mass > negligible; k--) masses.push((mass /= ratio(k - 1)));
  const first = mode - masses.length + 1;
  masses.reverse();
  for (let k = mode, mass = 1; k < max && mass > negligible; k++) masses.push((mass *= ratio(k)));
  return weightedChoiceSampler(masses, first);
}
