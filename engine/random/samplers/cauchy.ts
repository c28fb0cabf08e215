import type { Stream } from '../stream.ts';
import type { Sampler } from './sampler.ts';

/** Cauchy, as the ratio of two normals. */
export function cauchySampler(location: number, scale: number): Sampler {
  const draw = (stream: Stream): number => location + scale * (stream.normal() / stream.normal());
  return {
    draw,
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
