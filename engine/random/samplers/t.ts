import type { Stream } from '../stream.ts';
import { exp } from '../portable-math.ts';
import { gammaD, marsagliaTsang, drawLogBoost, gammaC } from './gamma.ts';
import { normalSampler } from './normal.ts';
import type { Sampler } from './sampler.ts';

/** Student's t: a normal with mean `ncp`, over the root of a chi-squared per degree of freedom. */
export function tSampler(df: number, ncp = 0): Sampler {
  if (df === Infinity) return normalSampler(ncp, 1);
  const shape = df / 2;
  const d = gammaD(shape);
  const c = gammaC(d);
  function draw(stream: Stream): number {
    const core = (ncp + stream.normal()) * Math.sqrt(shape / marsagliaTsang(stream, d, c));
    return shape < 1 ? core * exp(-0.5 * drawLogBoost(stream, shape)) : core;
  }
  return {
    draw,
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
