import { log } from '../portable-math.ts';
import type { Stream } from '../stream.ts';
import { binomialMass } from './masses.ts';
import { constantSampler, samplerOf, type Sampler } from './sampler.ts';
import { maxTabulatedVariance, tabulatedSampler } from './tabulated.ts';
import { Hat } from './transformed-rejection.ts';

const minMeanForRejection = 10;

const modeOf = (size: number, prob: number): number => Math.min(size, Math.floor((size + 1) * prob));

function sequentialSearch(stream: Stream, size: number, prob: number): number {
  const odds = prob / (1 - prob);
  for (;;) {
    let rest = stream.uniform();
    // Rounding can make the masses sum to just under the uniform. In that case, draw again.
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
export class BinomialHat extends Hat {
  private prob = NaN;
  private sd = NaN;

  fit(size: number, prob: number): this {
    const sd = Math.sqrt(size * prob * (1 - prob));
    const b = 1.15 + 2.53 * sd;
    this.prob = prob;
    this.sd = sd;
    this.a = -0.0873 + 0.0248 * b + 0.01 * prob;
    this.b = b;
    this.centre = size * prob + 0.5;
    this.max = size;
    this.squeeze = 0.92 - 4.2 / b;
    return this;
  }

  isUnder(count: number, level: number): boolean {
    const { max: size, prob, sd } = this;
    const mode = modeOf(size, prob);
    const shareOfPeak = level * (2.83 + 5.1 / this.b) * sd;
    // The normal curve and its error bound, from Kachitvichyanukul and Schmeiser (1988), settle most cases.
    const distance = Math.abs(count - mode);
    const precision = 1 / (sd * sd);
    if ((distance + 1) * precision < 0.5) {
      const excess = log(shareOfPeak) + 0.5 * distance * distance * precision;
      const errorBound =
        distance * precision * ((distance * (distance / 3 + 0.625) + 1 / 6) * precision + 0.5);
      if (Math.abs(excess) > errorBound) return excess < 0;
    }
    return shareOfPeak * binomialMass(mode, size, prob) <= binomialMass(count, size, prob);
  }
}

const sharedHat = new BinomialHat();

/** A binomial count with no set-up: for parameters that change from draw to draw. */
export function drawBinomial(stream: Stream, size: number, prob: number): number {
  if (!(Number.isInteger(size) && size >= 0 && prob >= 0 && prob <= 1)) return NaN;
  const rarer = Math.min(prob, 1 - prob);
  const count =
    size * rarer < minMeanForRejection
      ? sequentialSearch(stream, size, rarer)
      : sharedHat.fit(size, rarer).draw(stream);
  return prob > 0.5 ? size - count : count;
}

export function binomialSampler(size: number, prob: number): Sampler {
  if (prob === 1) return constantSampler(size);
  if (size * prob * (1 - prob) <= maxTabulatedVariance) {
    const odds = prob / (1 - prob);
    return tabulatedSampler(0, modeOf(size, prob), size, (count) => (odds * (size - count)) / (count + 1));
  }
  if (prob <= 0.5) return new BinomialHat().fit(size, prob);
  const failures = new BinomialHat().fit(size, 1 - prob);
  return samplerOf((stream) => size - failures.draw(stream));
}
