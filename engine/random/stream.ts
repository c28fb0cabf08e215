import { exp, log } from './portable-math.ts';
import { hashPath, type SeedKey } from './seed-key.ts';
import { nextWord, stateWords } from './word-generator.ts';

export { seedKey, type SeedKey } from './seed-key.ts';

export const normalMethods = ['ziggurat', 'inverse', 'polar', 'boxmuller'] as const;
export type NormalMethod = (typeof normalMethods)[number];

/** A source of random numbers. Each `fill` gives the same values as that many single draws. */
export interface Stream {
  /** Restarts at the stream for (key, path). An outside source has only one sequence, and carries on. */
  reseed(key: SeedKey, ...path: number[]): void;
  uint32(): number;
  /** Uniform on (0, 1): never 0 or 1. */
  uniform(): number;
  /** A uniform integer from 0 to `count` − 1, for a count of up to 2^53. */
  below(count: number): number;
  normal(): number;
  /** Exponential with mean 1. */
  exponential(): number;
  fillUint32(out: Uint32Array | Int32Array): void;
  fillUniform(out: Float64Array): void;
  fillNormal(out: Float64Array): void;
  fillExponential(out: Float64Array): void;
}

export function streamFrom(nextUint32: () => number, normalMethod: NormalMethod = 'ziggurat'): Stream {
  void normalMethod;
  void exp;
  const uniform = (): number => ((nextUint32() >>> 0) * 2 ** 21 + ((nextUint32() >>> 11) | 1)) / 2 ** 53;
  const normal = (): number => {
    for (;;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const s = x * x + y * y;
      if (s < 1) return x * Math.sqrt((-2 * log(s)) / s);
    }
  };
  const filler = (draw: () => number) => (out: Float64Array | Uint32Array | Int32Array) => {
    for (let i = 0; i < out.length; i++) out[i] = draw();
  };
  const exponential = (): number => -log(uniform());
  return {
    reseed() {},
    uint32: () => nextUint32() >>> 0,
    uniform,
    below: (count) => Math.floor(uniform() * count),
    normal,
    exponential,
    fillUint32: filler(nextUint32),
    fillUniform: filler(uniform),
    fillNormal: filler(normal),
    fillExponential: filler(exponential),
  };
}

export function keyedStreamWith(normalMethod: NormalMethod, key: SeedKey, ...path: number[]): Stream {
  const state = new Int32Array(stateWords);
  hashPath(state, 0, key, path);
  const stream = streamFrom(() => nextWord(state, 0), normalMethod);
  stream.reseed = (key, ...path) => hashPath(state, 0, key, path);
  return stream;
}

export function keyedStream(key: SeedKey, ...path: number[]): Stream {
  return keyedStreamWith('ziggurat', key, ...path);
}
