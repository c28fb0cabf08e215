import { exp } from '../portable-math.ts';
import type { Sampler } from './sampler.ts';

/** Pareto of the first kind: P(X > x) = (scale / x)^shape from x = `scale` on. */
export function paretoSampler(shape: number, scale: number): Sampler {
  const power = 1 / shape;
  const transform = (e: number): number => scale * exp(power * e);
  return {
    draw: (stream) => transform(stream.exponential()),
    fill(stream, out) {
      stream.fillExponential(out);
      for (let index = 0; index < out.length; index++) out[index] = transform(out[index]);
    },
  };
}
