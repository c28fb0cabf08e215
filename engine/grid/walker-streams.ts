import { seedKey } from '../random/stream.ts';
import { seedWords } from '../random/word-generator.ts';
import type { Seed } from '../spec/seed.ts';

const gridDomain = 2;

/** Puts the start of one walker's own stream at `state[offset]`. */
export type OpenStream = (state: Int32Array, offset: number, walker: number) => void;

/** The streams of one run. Run 0 is the one that a result shows; repeats go on from there. */
export function walkerStreams(seed: Seed, run: number): OpenStream {
  const key = seedKey(seed);
  return (state, offset, walker) => seedWords(state, offset, key, gridDomain, run, walker);
}
