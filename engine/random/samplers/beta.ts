import type { Stream } from '../stream.ts';
import { gammaRatio } from './gamma-ratio.ts';
import type { Sampler } from './sampler.ts';
import { uniformSampler } from './uniform.ts';

/** Beta, as X / (X + Y) for two gammas. Non-central in the first shape, as in R. */
export function betaSampler(shape1: number, shape2: number, ncp = 0): Sampler {
  if (shape1 === 1 && shape2 === 1 && ncp === 0) return uniformSampler(0, 1);
  const drawOdds = gammaRatio(shape1, shape2, ncp);
  function draw(stream: Stream): number {
    const odds = drawOdds(stream);
    return odds > 1024 ? 1 - 1 / (1 + odds) : odds / (1 + odds);
  }
  return {
    draw,
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
