import type { Stream } from '../stream.ts';
import { exp } from '../portable-math.ts';
import { poissonMass } from './masses.ts';
import { constantSampler, type Sampler } from './sampler.ts';
import { maxTabulatedVariance, tabulatedSampler } from './tabulated.ts';
import { Hat } from './transformed-rejection.ts';

const minMeanForRejection = 10;

function sequentialSearch(stream: Stream, mean: number): number {
  for (;;) {
    let rest = stream.uniform();
    // Rounding can make the masses sum to just under the uniform. In that case, draw again.
    for (let count = 0, mass = exp(-mean); mass > 0; mass *= mean / ++count) {
      rest -= mass;
      if (rest < 0) return count;
    }
  }
}

/**
 * For means from 10: algorithm PTRS (Hörmann 1993). With the paper's constants the hat dips 0.6%
 * under the mass near a mean of 14, and the squeeze rises as far over it near 30, so both have a margin here.
 */
export class PoissonHat extends Hat {
  private mean = NaN;

  fit(mean: number): this {
    const b = 0.931 + 2.53 * Math.sqrt(mean);
    this.mean = mean;
    this.a = -0.059 + 0.02483 * b;
    this.b = b;
    this.centre = mean + 0.43;
    this.squeeze = 0.98 * (0.9277 - 3.6224 / (b - 2));
    return this;
  }

  isUnder(count: number, level: number): boolean {
    return level * (1.1239 + 1.1328 / (this.b - 3.4)) <= 0.99 * poissonMass(count, this.mean);
  }
}

const sharedHat = new PoissonHat();

// Beyond this, the standard deviation is less than the spacing of doubles.
const maxRandomMean = 1e34;

/** A Poisson count with no set-up: for means that change from draw to draw. */
export function drawPoisson(stream: Stream, lambda: number): number {
  if (!(lambda >= 0)) return NaN;
  if (lambda < minMeanForRejection) return sequentialSearch(stream, lambda);
  return lambda < maxRandomMean ? sharedHat.fit(lambda).draw(stream) : lambda;
}

export function poissonSampler(lambda: number): Sampler {
  if (lambda <= maxTabulatedVariance) {
    return tabulatedSampler(0, Math.floor(lambda), Infinity, (count) => lambda / (count + 1));
  }
  return lambda < maxRandomMean ? new PoissonHat().fit(lambda) : constantSampler(lambda);
}
