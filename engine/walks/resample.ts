import type { Stream } from '../random/stream.ts';

export interface Resample {
  readonly fraction: number;
  readonly replace: boolean;
}

/** Rounds a half to the even neighbour, as R does. */
export function resampledCount(steps: number, { fraction }: Resample): number {
  const exact = steps * fraction;
  const nearest = Math.round(exact);
  return nearest - exact === 0.5 ? nearest - (nearest % 2) : nearest;
}

/** Fills `out` with picks from `pool`, which it reorders. The picks are those of R's `sample()`. */
export function pickFrom(
  pool: Float64Array,
  out: Float64Array,
  replace: boolean,
  stream: Pick<Stream, 'below'>,
): void {
  for (let step = 0, left = pool.length; step < out.length; step++) {
    const pick = stream.below(left);
    out[step] = pool[pick];
    if (!replace) pool[pick] = pool[--left];
  }
}
