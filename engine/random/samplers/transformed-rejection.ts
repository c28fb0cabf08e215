import type { Stream } from '../stream.ts';
import type { Sampler } from './sampler.ts';

/** A hat over a law on 0…`most`, in the terms of Hörmann's (1993) transformed rejection with squeeze. */
export interface Hat {
  readonly a: number;
  readonly b: number;
  readonly centre: number;
  readonly most: number;
  /** A second uniform below this is accepted at once, unless the first is near 0 or 1. */
  readonly squeeze: number;
  /** The probability of a count, over the area of the hat. */
  readonly height: (count: number) => number;
}

const rejected = -1;

function attempt({ a, b, centre, most, squeeze, height }: Hat, first: number, v: number): number {
  const u = first - 0.5;
  const margin = 0.5 - Math.abs(u);
  const inverse = 1 / margin;
  const count = Math.floor((2 * a * inverse + b) * u + centre);
  if (margin >= 0.07 && v <= squeeze) return count;
  return count >= 0 && count <= most && v <= height(count) * (a * inverse * inverse + b) ? count : rejected;
}

export function drawUnder(hat: Hat, stream: Stream): number {
  for (;;) {
    const count = attempt(hat, stream.uniform(), stream.uniform());
    if (count !== rejected) return count;
  }
}

export function hatSampler(hat: Hat): Sampler {
  return {
    draw: (stream) => drawUnder(hat, stream),
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = drawUnder(hat, stream);
    },
  };
}
