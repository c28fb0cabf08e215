import type { Stream } from '../stream.ts';
import { drawGamma, gammaSampler } from './gamma.ts';
import { poissonSampler } from './poisson.ts';
import { samplerOf, type Sampler } from './sampler.ts';

/**
 * Chi-squared, as a gamma. When non-central, one degree of freedom is a shifted normal squared; with less than
 * one, it is a Poisson mixture of gammas (Glasserman 2004, 3.4).
 */
export function chiSquaredSampler(df: number, ncp = 0): Sampler {
  if (ncp === 0) return gammaSampler(df / 2, 2);
  if (df < 1) {
    const count = poissonSampler(ncp / 2);
    return samplerOf((stream) => 2 * drawGamma(stream, df / 2 + count.draw(stream)));
  }
  const shift = Math.sqrt(ncp);
  const rest = gammaSampler((df - 1) / 2, 2);
  function draw(stream: Stream): number {
    const shifted = shift + stream.normal();
    return shifted * shifted + rest.draw(stream);
  }
  return {
    draw,
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
