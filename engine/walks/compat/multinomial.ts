import { rbinomOne } from 'lib-r-math.js';

/** Probabilities are held as integer multiples of 2^−256. */
const fractionBits = 256n;

/** Rounds to the 64 significant bits of an x86 long double, a half to even. */
function extended(value: bigint): bigint {
  const dropped = BigInt(Math.max(0, value.toString(2).length - 64));
  if (dropped === 0n) return value;
  const isOdd = (value >> dropped) & 1n;
  return ((value + (1n << (dropped - 1n)) - 1n + isOdd) >> dropped) << dropped;
}

/** Each cell's share of the remaining probability. R uses long doubles here, and its draws depend on the last bit. */
export function conditionalProbabilities(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight);
  const shares = weights.map((weight) => BigInt(Math.round((weight / total) * 2 ** 256)));
  let left = shares.reduce((sum, share) => extended(sum + share));
  return shares.map((share) => {
    const probability =
      left > share ? Number(extended((share << fractionBits) / left)) / 2 ** 256 : Number(share > 0n);
    left = extended(left - share);
    return probability;
  });
}

/** R's `rmultinom`: one binomial for each cell, of the trials that are left. */
export function multinomial(size: number, probabilities: readonly number[], out: Float64Array): void {
  let left = size;
  for (let cell = 0; cell < out.length - 1; cell++) left -= out[cell] = rbinomOne(left, probabilities[cell]);
  out[out.length - 1] = left;
}
