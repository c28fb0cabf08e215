import type { Stream } from '../stream.ts';
import { exp, log } from '../portable-math.ts';
import { poissonLogMass } from './log-mass.ts';
import type { Sampler } from './sampler.ts';
import { largestTabulatedVariance, tabulatedSampler } from './tabulated.ts';

const smallestRejectedMean = 10;

function search(stream: Stream, mean: number): number {
  for (;;) {
    let rest = stream.uniform();
    // Rounding can leave a sliver of the uniform beyond every mass: then start again.
    for (let count = 0, mass = exp(-mean); mass > 0; mass *= mean / ++count) {
      rest -= mass;
      if (rest < 0) return count;
    }
  }
}

/** Transformed rejection with squeeze: algorithm PTRS (Hörmann 1993). */
function reject(stream: Stream, mean: number): number {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const squeeze = 0.9277 - 3.6224 / (b - 2);
  for (;;) {
    const u = stream.uniform() - 0.5;
    const v = stream.uniform();
    const margin = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / margin + b) * u + 0.43 + mean);
    if (margin >= 0.07 && v <= squeeze) return count;
    if (count < 0 || (margin < 0.013 && v > margin)) continue;
    const hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
    if (log(v * hat) <= poissonLogMass(count, mean)) return count;
  }
}

// Beyond this, the standard deviation is less than the spacing of doubles.
const largestRandomMean = 1e34;

/** A Poisson count with no set-up: for means that change from draw to draw. */
export function drawPoisson(stream: Stream, lambda: number): number {
  if (!(lambda >= 0)) return NaN;
  if (lambda < smallestRejectedMean) return search(stream, lambda);
  return lambda < largestRandomMean ? reject(stream, lambda) : lambda;
}

export function poissonSampler(lambda: number): Sampler {
  if (lambda <= largestTabulatedVariance) {
    return tabulatedSampler(0, Math.floor(lambda), Infinity, (count) => lambda / (count + 1));
  }
  const draw = (stream: Stream): number => drawPoisson(stream, lambda);
  return {
    draw,
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
