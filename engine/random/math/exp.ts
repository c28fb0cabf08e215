/** Tang's (1989) table method: x = (64k + j) log(2)/64 + r, so that e^x = 2^k × 2^(j/64) × e^r with r tiny. */
import * as binary from './binary.ts';
import { expTable } from './tables.generated.ts';

// V8 treats a module's own constants as constants, but reloads and checks an import at every use.
const { powersOfTwo, rounder } = binary;
const table = expTable;

const stepsPerUnit = 64 / Math.LN2;
// log(2)/64. The head has 32 bits, so its multiples are exact.
const stepHead = 0.6931471803691238 / 64;
const stepTail = 1.9082149292705877e-10 / 64;

/** e^(x + tail) − `less`. Subtracting before the small terms are added keeps expm1 precise. */
function scaled(x: number, tail: number, less: number): number {
  const steps = x * stepsPerUnit + rounder - rounder;
  const r = x - steps * stepHead - (steps * stepTail - tail);
  const square = r * r;
  const growth = r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120) + square * (1 / 720)));
  const at = (steps & 63) << 1;
  const head = table[at];
  const scale = powersOfTwo[(steps >> 6) + 1023];
  return head * scale - less + (table[at + 1] + head * growth) * scale;
}

/** Near overflow and underflow, 2^k or the small terms would leave the range of doubles: shift by 2^±512. */
function extreme(x: number, tail: number): number {
  if (!(Math.abs(x) < 750)) return x < 0 ? 0 : x * Infinity;
  const steps = x < 0 ? -512 * 64 : 512 * 64;
  return scaled(x - steps * stepHead, tail - steps * stepTail, 0) * powersOfTwo[steps / 64 + 1023];
}

/** e^(x + tail), for a tail far smaller than x. */
export function expOfSum(x: number, tail: number): number {
  return Math.abs(x) < 650 ? scaled(x, tail, 0) : extreme(x, tail);
}

export function exp(x: number): number {
  return Math.abs(x) < 650 ? scaled(x, 0, 0) : extreme(x, 0);
}

export function expm1(x: number): number {
  if (!(Math.abs(x) < 0.125)) return Math.abs(x) < 36 ? scaled(x, 0, 1) : exp(x) - 1;
  if (x === 0) return x;
  const square = x * x;
  const high = 1 / 40_320 + x * (1 / 362_880) + square * (1 / 3_628_800 + x * (1 / 39_916_800));
  const middle = 1 / 24 + x * (1 / 120) + square * (1 / 720 + x * (1 / 5040) + square * high);
  return x + square * (1 / 2 + (x * (1 / 6) + square * middle));
}
