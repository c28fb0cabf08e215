import { log } from '../portable-math.ts';
import type { Sampler } from './sampler.ts';

/** Logistic, by inversion. */
export function logisticSampler(location: number, scale: number): Sampler {
  const transform = (u: number): number => location + scale * log(u / (1 - u));
  return {
    draw: (stream) => transform(stream.uniform()),
    fill(stream, out) {
      stream.fillUniform(out);
      for (let index = 0; index < out.length; index++) out[index] = transform(out[index]);
    },
  };
}
