import { log } from './log.ts';

export const halfLogTwoPi = 0.9189385332046728;

/** From here on, `stirlingSeries` is right to double precision. */
export const stirlingStart = 16;

/** log Γ(x) less Stirling's approximation (x − ½) log x − x + ½ log 2π. */
export function stirlingSeries(x: number): number {
  const inverse = 1 / x;
  const z = inverse * inverse;
  return inverse * (1 / 12 - z * (1 / 360 - z * (1 / 1260 - z * (1 / 1680 - z * (1 / 1188)))));
}

/** log Γ(x) for x ≥ 0. A small argument is first raised with Γ(x + 1) = x Γ(x). */
export function logGamma(x: number): number {
  if (!(x > 0)) return x === 0 ? Infinity : NaN;
  if (x === 1 || x === 2) return 0;
  if (x === Infinity) return x;
  let product = 1;
  let raised = x;
  for (let steps = 1; raised < stirlingStart; raised = x + steps++) product *= raised;
  const value = (raised - 0.5) * (log(raised) - 1) + (halfLogTwoPi - 0.5) + stirlingSeries(raised);
  return product === 1 ? value : value - log(product);
}
