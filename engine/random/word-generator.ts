/**
 * The generator of words: sfc32 (Doty-Humphrey, PractRand), as four 32-bit words a, b, c and a counter d.
 *
 * A kernel that cannot afford a `Stream` keeps many states in one Int32Array and calls `nextWord`, or loads one
 * into locals, repeats the five lines of `nextWord` in its loop, and stores it back. Either way the words are
 * those of `keyedStream(key, ...path).uint32()`, read as signed. Every bit of a word is as good as any other.
 */
import { hashPath, type SeedKey } from './seed-key.ts';

/** The Int32Array elements that one state takes. */
export const stateWords = 4;

/** Puts the start of the stream for (key, path) at `state[offset]`. */
export function seedWords(state: Int32Array, offset: number, key: SeedKey, ...path: number[]): void {
  hashPath(state, offset, key, path);
}

/** Advances the state at `state[offset]` and gives 32 random bits, as a signed integer. */
export function nextWord(state: Int32Array, offset: number): number {
  const b = state[offset + 1];
  const c = state[offset + 2];
  const d = state[offset + 3];
  const word = (state[offset] + b + d) | 0;
  state[offset] = b ^ (b >>> 9);
  state[offset + 1] = c + (c << 3);
  state[offset + 2] = ((c << 21) | (c >>> 11)) + word;
  state[offset + 3] = d + 1;
  return word;
}
