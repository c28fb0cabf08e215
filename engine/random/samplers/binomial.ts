import type { Stream } from '../stream.ts';
import { exp, log, log1p } from '../portable-math.ts';
import { binomialLogMass } from './log-mass.ts';
import { constantSampler, type Sampler } from './sampler.ts';
import { largestTabulatedVariance, tabulatedSampler } from './tabulated.ts';

const smallestRejectedMean = 10;

const modeOf = (size: number, prob: number): number => Math.min(size, Math.floor((size + 1) * prob));

function search(stream: Stream, size: number, prob: number): number {
  const odds = prob / (1 - prob);
  for (;;) {
    let rest = stream.uniform();
    // Rounding can leave a sliver of the uniform beyond every mass: then start again.
    for (
      let count = 0, mass = exp(size * log1p(-prob));
      mass > 0;
      mass *= (odds * (size - count)) / ++count
    ) {
      rest -= mass;
      if (rest < 0) return count;
    }
  }
}

/** Transformed rejection with squeeze: algorithm BTRS (Hörmann 1993). `logPeak` is found when it is NaN. */
function reject(stream: Stream, size: number, prob: number, logPeak: number): number {
  const sd = Math.sqrt(size * prob * (1 - prob));
  const b = 1.15 + 2.53 * sd;
  const a = -0.0873 + 0.0248 * b + 0.01 * prob;
  const squeeze = 0.92 - 4.2 / b;
  for (;;) {
    const u = stream.uniform() - 0.5;
    const v = stream.uniform();
    const margin = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / margin + b) * u + 0.5 + size * prob);
    if (count < 0 || count > size) continue;
    if (margin >= 0.07 && v <= squeeze) return count;
    if (Number.isNaN(logPeak)) logPeak = binomialLogMass(modeOf(size, prob), size, prob);
    const hat = ((2.83 + 5.1 / b) * sd) / (a / (margin * margin) + b);
    if (log(v * hat) <= binomialLogMass(count, size, prob) - logPeak) return count;
  }
}

/** A binomial count with no set-up: for parameters that change from draw to draw. */
export function drawBinomial(stream: Stream, size: number, prob: number): number {
  if (!(Number.isInteger(size) && size >= 0 && prob >= 0 && prob <= 1)) return NaN;
  const rarer = Math.min(prob, 1 - prob);
  const count =
    size * rarer < smallestRejectedMean ? search(stream, size, rarer) : reject(stream, size, rarer, NaN);
  return prob > 0.5 ? size - count : count;
}

export function binomialSampler(size: number, prob: number): Sampler {
  if (prob === 1) return constantSampler(size);
  if (size * prob * (1 - prob) <= largestTabulatedVariance) {
    const odds = prob / (1 - prob);
    return tabulatedSampler(0, modeOf(size, prob), size, (count) => (odds * (size - count)) / (count + 1));
  }
  const rarer = Math.min(prob, 1 - prob);
  const logPeak = binomialLogMass(modeOf(size, rarer), size, rarer);
  function draw(stream: Stream): number {
    const count = reject(stream, size, rarer, logPeak);
    return prob > 0.5 ? size - count : count;
  }
  return {
    draw,
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
