import { exp } from '../portable-math.ts';
import type { Sampler } from './sampler.ts';

/** The exponential of a normal with mean `meanlog` and standard deviation `sdlog`. */
export function lognormalSampler(meanlog: number, sdlog: number): Sampler {
  const transform = (z: number): number => exp(meanlog + sdlog * z);
  return {
    draw: (stream) => transform(stream.normal()),
    fill(stream, out) {
      stream.fillNormal(out);
      for (let index = 0; index < out.length; index++) out[index] = transform(out[index]);
    },
  };
}
