import { normalQuantile } from '../../random/normal-quantile.ts';

/** R's default generators: Mersenne Twister uniforms, normals by inversion, and `sample()` by rejection. */
export interface RStream {
  uniform(): number;
  normal(): number;
  below(count: number): number;
}

const stateWords = 624;
const middleWord = 397;

/** MT19937 (Matsumoto and Nishimura 1998), seeded as `set.seed` does it: by a congruential generator. */
function mersenneTwister(seed: number): () => number {
  const state = new Int32Array(stateWords);
  for (let index = -51, word = seed; index < stateWords; index++) {
    word = (Math.imul(word, 69069) + 1) | 0;
    if (index >= 0) state[index] = word;
  }
  let at = 0;
  return () => {
    const next = (at + 1) % stateWords;
    const joined = (state[at] & 0x80000000) | (state[next] & 0x7fffffff);
    let word = state[(at + middleWord) % stateWords] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
    state[at] = word;
    at = next;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  };
}

export function rStream(seed: number): RStream {
  const nextWord = mersenneTwister(seed);
  const uniform = (): number => nextWord() / 2 ** 32 || 0.5 / (2 ** 32 - 1);
  return {
    uniform,
    // One uniform has too few bits for the tails.
    normal: () => normalQuantile((Math.floor(uniform() * 2 ** 27) + uniform()) / 2 ** 27),
    below(count) {
      let [bits, span] = [0, 1];
      for (; span < count; span *= 2) bits++;
      for (;;) {
        let value = 0;
        for (let taken = 0; taken <= bits; taken += 16) value = (value * 65536 + (nextWord() >>> 16)) % span;
        if (value < count) return value;
      }
    },
  };
}

const uniformSlot = Symbol.for('rngUNIFORM');
const normalSlot = Symbol.for('rngNORMAL');

/**
 * Runs `work` with lib-r-math.js drawing from `stream`. That library keeps its generators in two global slots.
 * Its own are many times slower, refuse negative seeds, and may be in use by whoever imported us.
 */
export function drawingFrom<Result>(stream: RStream, work: () => Result): Result {
  const slots = globalThis as Record<symbol, unknown>;
  const before = [slots[uniformSlot], slots[normalSlot]];
  slots[uniformSlot] = { random: stream.uniform };
  slots[normalSlot] = { random: stream.normal, uniform_rng: slots[uniformSlot] };
  try {
    return work();
  } finally {
    [slots[uniformSlot], slots[normalSlot]] = before;
  }
}
