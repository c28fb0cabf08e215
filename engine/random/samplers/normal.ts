import type { Sampler } from './sampler.ts';

/** Normal, by the stream's own method. */
export function normalSampler(mean: number, sd: number): Sampler {
  const transform = (z: number): number => mean + sd * z;
  return {
    draw: (stream) => transform(stream.normal()),
    fill(stream, out) {
      stream.fillNormal(out);
      for (let index = 0; index < out.length; index++) out[index] = transform(out[index]);
    },
  };
}
