import type { Stream } from '../stream.ts';

/** One distribution with fixed parameters. It keeps no state between draws, and trusts its parameters. */
export interface Sampler {
  draw(stream: Stream): number;
  /** The same values as `out.length` calls of `draw`. */
  fill(stream: Stream, out: Float64Array): void;
}
