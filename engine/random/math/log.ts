/** Tang's (1990) table method: x = 2^k × c × (1 + r), where c is the nearest 1 + j/128 and r is tiny. */
import * as binary from './binary.ts';
import { expOfSum } from './exp.ts';
import { logTable } from './tables.generated.ts';

// As in exp.ts, local constants are faster than imports.
const { headOf, powersOfTwo } = binary;
const table = logTable;

const log2Head = table[256];
const log2Tail = table[257];
const smallestNormalDouble = 2.2250738585072014e-308;
const subnormalShift = 54;

const double = new Float64Array([1]);
const halves = new Int32Array(double.buffer);
const highHalf = halves[0] === 0 ? 1 : 0;

/** log(1 + r) − r + r²/2. */
function seriesTail(r: number): number {
  const square = r * r;
  return square * r * (1 / 3 - r * (1 / 4) + square * (1 / 5 - r * (1 / 6) + square * (1 / 7 - r * (1 / 8))));
}

/** log(x / 2^shift) + tail, for a positive normal x. */
function logOfNormal(x: number, shift: number, tail: number): number {
  double[0] = x;
  const high = halves[highHalf];
  const biasedExponent = high >> 20;
  const j = ((high & 0xfffff) + 0x1000) >> 13;
  const centre = 1 + j * (1 / 128);
  const r = (x * powersOfTwo[2046 - biasedExponent] - centre) / centre;
  const k = biasedExponent - 1023 - shift;
  const head = k * log2Head + table[2 * j];
  const sum = head + r;
  return sum + (head - sum + r + (k * log2Tail + table[2 * j + 1] + tail) + (seriesTail(r) - 0.5 * r * r));
}

function logSpecialCase(x: number): number {
  if (x > 0) return x === Infinity ? x : logOfNormal(x * 2 ** 54, subnormalShift, 0);
  return x === 0 ? -Infinity : NaN;
}

export function log(x: number): number {
  return x >= smallestNormalDouble && x < Infinity ? logOfNormal(x, 0, 0) : logSpecialCase(x);
}

export function log1p(x: number): number {
  if (Math.abs(x) < 1 / 256) return x === 0 ? x : x + (seriesTail(x) - 0.5 * x * x);
  const sum = 1 + x;
  return sum > 0 && sum < Infinity ? logOfNormal(sum, 0, (x - (sum - 1)) / sum) : logSpecialCase(sum);
}

/** (x / 2^shift)^y. The logarithm is kept to 68 bits, since y magnifies its error up to 700 times. */
function powOfNormal(x: number, shift: number, y: number): number {
  double[0] = x;
  const high = halves[highHalf];
  const biasedExponent = high >> 20;
  const j = ((high & 0xfffff) + 0x1000) >> 13;
  const centre = 1 + j * (1 / 128);
  const offset = x * powersOfTwo[2046 - biasedExponent] - centre;
  const inverse = 1 / centre;
  const r = offset * inverse;
  const rHead = headOf(r);
  const rTail = (offset - rHead * centre) * inverse;
  const k = biasedExponent - 1023 - shift;

  const base = k * log2Head + table[2 * j];
  const linear = base + rHead;
  const quadratic = -0.5 * rHead * rHead;
  const sum = linear + quadratic;
  const roundings = base - linear + rHead + (linear - sum + quadratic);
  const rest = rTail - 0.5 * rTail * (r + rHead) + seriesTail(r);
  const tail = roundings + (k * log2Tail + table[2 * j + 1]) + rest;

  const logHead = headOf(sum + tail);
  const logTail = sum - logHead + tail;
  const yHead = headOf(y);
  return expOfSum(yHead * logHead, (y - yHead) * logHead + y * logTail);
}

const hugeExponent = 2 ** 64;

function powSpecialCase(x: number, y: number): number {
  if (y === 0) return 1;
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const size = Math.abs(x);
  const isFinitePositive = size > 0 && size < Infinity;
  const isNegative = x < 0 || Object.is(x, -0);
  if (isNegative && isFinitePositive && Math.floor(y) !== y) return NaN;
  const sign = isNegative && Math.abs(y % 2) === 1 ? -1 : 1;
  if (size === 1) return Number.isFinite(y) ? sign : NaN;
  if (!isFinitePositive || Math.abs(y) >= hugeExponent) return sign * (size > 1 === y > 0 ? Infinity : 0);
  return (
    sign *
    (size < smallestNormalDouble ? powOfNormal(size * 2 ** 54, subnormalShift, y) : powOfNormal(size, 0, y))
  );
}

/** x^y, with the special cases of `Math.pow`. */
export function pow(x: number, y: number): number {
  const isRegular = x >= smallestNormalDouble && x < Infinity && Math.abs(y) < hugeExponent;
  return isRegular ? powOfNormal(x, 0, y) : powSpecialCase(x, y);
}
