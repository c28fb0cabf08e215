import type { Sampler } from './sampler.ts';

/** Uniform between `min` and `max`. */
export function uniformSampler(min: number, max: number): Sampler {
  const width = max - min;
  const transform = (u: number): number => min + width * u;
  return {
    draw: (stream) => transform(stream.uniform()),
    fill(stream, out) {
      stream.fillUniform(out);
      for (let index = 0; index < out.length; index++) out[index] = transform(out[index]);
    },
  };
}
