/** Adding this and taking it away again rounds a number below 2^51 to the nearest integer. */
export const rounder = 1.5 * 2 ** 52;

/** `powersOfTwo[n + 1023]` is 2^n, for n from −1023 to 1023. */
export const powersOfTwo = new Float64Array(2047);
for (let n = 0, power = 1; n <= 1023; n++, power *= 2) {
  powersOfTwo[1023 + n] = power;
  powersOfTwo[1023 - n] = 1 / power;
}

/** The leading 26 bits of x (Veltkamp), so that the product of two heads is exact. */
export function headOf(x: number): number {
  const spread = x * (2 ** 27 + 1);
  return spread - (spread - x);
}
