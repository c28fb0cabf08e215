/* eslint-disable no-restricted-properties */
export const { exp, expm1, log, log1p, pow, sin, cos, tan, atan } = Math;

export function logGamma(x: number): number {
  let product = 1;
  for (; x < 15; x++) product *= x;
  const w = 1 / (x * x);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / x;
  return (x - 0.5) * log(x) - x + 0.9189385332046728 + series - log(product);
}
