import { log1p } from '../portable-math.ts';
import type { Sampler } from './sampler.ts';

/** Failures before the first success, as the whole part of an exponential (Devroye 1986, X.2). */
export function geometricSampler(prob: number): Sampler {
  const scale = -1 / log1p(-prob);
  const transform = (e: number): number => Math.floor(scale * e);
  return {
    draw: (stream) => transform(stream.exponential()),
    fill(stream, out) {
      stream.fillExponential(out);
      for (let index = 0; index < out.length; index++) out[index] = transform(out[index]);
    },
  };
}
