/**
 * Elementary functions with the same bits on every runtime. `Math.log` and its kin may differ in the last place
 * between engines and versions; these use only operations that IEEE 754 defines exactly.
 */
export { atan } from './math/atan.ts';
export { exp, expm1 } from './math/exp.ts';
export { logGamma } from './math/log-gamma.ts';
export { log, log1p, pow } from './math/log.ts';
export { cos, sin, tan } from './math/trigonometry.ts';
