import type { Stream } from '../stream.ts';
import { binomialMass } from './masses.ts';
import { constantSampler, samplerOf, type Sampler } from './sampler.ts';
import { largestTabulatedVariance, tabulatedSampler } from './tabulated.ts';
import { drawUnder, hatSampler, type Hat } from './transformed-rejection.ts';

const smallestRejectedMean = 10;

const modeOf = (size: number, prob: number): number => Math.min(size, Math.floor((size + 1) * prob));

function search(stream: Stream, size: number, prob: number): number {
  const odds = prob / (1 - prob);
  for (;;) {
    let rest = stream.uniform();
    // Rounding can leave a sliver of the uniform beyond every mass: then start again.
    for (
      let count = 0, mass = binomialMass(0, size, prob);
      mass > 0;
      mass *= (odds * (size - count)) / ++count
    ) {
      rest -= mass;
      if (rest < 0) return count;
    }
  }
}

/** For a probability up to 1/2 and a mean from 10: algorithm BTRS (Hörmann 1993). */
export function binomialHat(size: number, prob: number): Hat {
  const sd = Math.sqrt(size * prob * (1 - prob));
  const b = 1.15 + 2.53 * sd;
  // Most single draws end at the squeeze, and never need this.
  let scale = 0;
  return {
    a: -0.0873 + 0.0248 * b + 0.01 * prob,
    b,
    centre: size * prob + 0.5,
    most: size,
    squeeze: 0.92 - 4.2 / b,
    height(count) {
      scale ||= 1 / ((2.83 + 5.1 / b) * sd * binomialMass(modeOf(size, prob), size, prob));
      return scale * binomialMass(count, size, prob);
    },
  };
}

/** A binomial count with no set-up: for parameters that change from draw to draw. */
export function drawBinomial(stream: Stream, size: number, prob: number): number {
  if (!(Number.isInteger(size) && size >= 0 && prob >= 0 && prob <= 1)) return NaN;
  const rarer = Math.min(prob, 1 - prob);
  const count =
    size * rarer < smallestRejectedMean
      ? search(stream, size, rarer)
      : drawUnder(binomialHat(size, rarer), stream);
  return prob > 0.5 ? size - count : count;
}

export function binomialSampler(size: number, prob: number): Sampler {
  if (prob === 1) return constantSampler(size);
  if (size * prob * (1 - prob) <= largestTabulatedVariance) {
    const odds = prob / (1 - prob);
    return tabulatedSampler(0, modeOf(size, prob), size, (count) => (odds * (size - count)) / (count + 1));
  }
  if (prob <= 0.5) return hatSampler(binomialHat(size, prob));
  const failures = binomialHat(size, 1 - prob);
  return samplerOf((stream) => size - drawUnder(failures, stream));
}
