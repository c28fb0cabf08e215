import { exp, log } from '../portable-math.ts';
import type { Sampler } from './sampler.ts';

/** Weibull, as a power of an exponential. */
export function weibullSampler(shape: number, scale: number): Sampler {
  const power = 1 / shape;
  const transform = (e: number): number => scale * (power === 1 ? e : exp(power * log(e)));
  return {
    draw: (stream) => transform(stream.exponential()),
    fill(stream, out) {
      stream.fillExponential(out);
      for (let index = 0; index < out.length; index++) out[index] = transform(out[index]);
    },
  };
}
