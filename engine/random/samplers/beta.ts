import { gammaRatio } from './gamma-ratio.ts';
import type { Sampler } from './sampler.ts';
import { uniformSampler } from './uniform.ts';

const shareOf = (odds: number): number => (odds > 1024 ? 1 - 1 / (1 + odds) : odds / (1 + odds));

/** Beta, as X / (X + Y) for two gammas. Non-central in the first shape, as in R. */
export function betaSampler(shape1: number, shape2: number, ncp = 0): Sampler {
  if (shape1 === 1 && shape2 === 1 && ncp === 0) return uniformSampler(0, 1);
  const odds = gammaRatio(shape1, shape2, ncp);
  return {
    draw: (stream) => shareOf(odds.draw(stream)),
    fill(stream, out) {
      odds.fill(stream, out);
      for (let index = 0; index < out.length; index++) out[index] = shareOf(out[index]);
    },
  };
}
