/** Real numbers as BigInts scaled by 2^256: slow, and exact enough to make and to check tables of doubles. */
export const fractionBits = 256n;
export const one = 1n << fractionBits;

export const times = (a: bigint, b: bigint): bigint => (a * b) / one;
export const over = (a: bigint, b: bigint): bigint => (a * one) / b;
export const toFixed = (x: number): bigint => BigInt(Math.trunc(x * Number(one)));
export const toDouble = (x: bigint): number => Number(x) / Number(one);

export function exp(x: bigint): bigint {
  let sum = 0n;
  for (let term = one, n = 1n; term !== 0n; term = times(term, x) / n++) sum += term;
  return sum;
}

/** For x from 1/2 to 2, as 2 artanh((x − 1) / (x + 1)). */
export function log(x: bigint): bigint {
  const ratio = over(x - one, x + one);
  const square = times(ratio, ratio);
  let sum = 0n;
  for (let power = ratio, n = 1n; power !== 0n; power = times(power, square), n += 2n) sum += power / n;
  return 2n * sum;
}

/** For x from 0 to 1, by Euler's series. */
export function atan(x: bigint): bigint {
  const square = times(x, x);
  const ratio = over(square, one + square);
  let sum = 0n;
  for (let term = over(x, one + square), n = 2n; term !== 0n; n += 2n) {
    sum += term;
    term = (times(term, ratio) * n) / (n + 1n);
  }
  return sum;
}
