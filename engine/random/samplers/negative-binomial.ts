import { gammaSampler } from './gamma.ts';
import { drawPoisson } from './poisson.ts';
import { samplerOf, type Sampler } from './sampler.ts';
import { maxTabulatedVariance, tabulatedSampler } from './tabulated.ts';

// The tail decays by a factor of 1 − prob per step, so a smaller prob needs a long table whatever the variance.
const minTabulatedProb = 0.01;

/** Failures before `size` successes, for any real size: a table, or else a Poisson whose mean is a gamma. */
export function negativeBinomialSampler(size: number, prob: number): Sampler {
  const failure = 1 - prob;
  if (prob >= minTabulatedProb && size * failure <= maxTabulatedVariance * prob * prob) {
    const mode = Math.max(0, Math.floor(((size - 1) * failure) / prob));
    return tabulatedSampler(0, mode, Infinity, (count) => (failure * (size + count)) / (count + 1));
  }
  const mean = gammaSampler(size, failure / prob);
  return samplerOf((stream) => drawPoisson(stream, mean.draw(stream)));
}
