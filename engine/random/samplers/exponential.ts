import type { Sampler } from './sampler.ts';

/** Exponential with mean 1 / `rate`, by the ziggurat. */
export function exponentialSampler(rate: number): Sampler {
  const mean = 1 / rate;
  const transform = (e: number): number => mean * e;
  return {
    draw: (stream) => transform(stream.exponential()),
    fill(stream, out) {
      stream.fillExponential(out);
      for (let index = 0; index < out.length; index++) out[index] = transform(out[index]);
    },
  };
}
