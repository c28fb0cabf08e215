/** A seed hashed to 128 bits. Structured-cloneable. */
export type SeedKey = readonly [number, number, number, number];

const rounds = 8;
const wordRange = 2 ** 32;
// Marks a slot that holds an integer, so that the paths (1) and (1, 0) differ.
const present = 1 << 31;

/**
 * Writes the 128-bit hash of a key and a list of integers below 2^53 to `state[offset…offset + 3]`. Two integers
 * at a time are XORed in and stirred with the permutation of Chaskey (Mouha et al. 2014).
 */
export function hashPath(state: Int32Array, offset: number, key: SeedKey, path: readonly number[]): void {
  let a = key[0] | 0;
  let b = key[1] | 0;
  let c = key[2] | 0;
  let d = key[3] | 0;
  for (let index = 0; index < path.length; index += 2) {
    a ^= path[index];
    b ^= (path[index] / wordRange) | present;
    if (index + 1 < path.length) {
      c ^= path[index + 1];
      d ^= (path[index + 1] / wordRange) | present;
    }
    for (let round = 0; round < rounds; round++) {
      a = (a + b) | 0;
      b = ((b << 5) | (b >>> 27)) ^ a;
      a = (a << 16) | (a >>> 16);
      c = (c + d) | 0;
      d = ((d << 8) | (d >>> 24)) ^ c;
      a = (a + d) | 0;
      d = ((d << 13) | (d >>> 19)) ^ a;
      c = (c + b) | 0;
      b = ((b << 7) | (b >>> 25)) ^ c;
      c = (c << 16) | (c >>> 16);
    }
  }
  state[offset] = a;
  state[offset + 1] = b;
  state[offset + 2] = c;
  state[offset + 3] = d;
}

// The first hexadecimal digits of the fraction of π.
const textKey: SeedKey = [0x243f6a88, 0x85a308d3 | 0, 0x13198a2e, 0x03707344];

/** Hashes a seed. A number is the same seed as its decimal text. */
export function seedKey(seed: number | string): SeedKey {
  const text = String(seed);
  const codeUnits = Array.from({ length: text.length }, (_, index) => text.charCodeAt(index));
  const hash = new Int32Array(4);
  hashPath(hash, 0, textKey, [text.length, ...codeUnits]);
  return [hash[0], hash[1], hash[2], hash[3]];
}
