/** Cody and Waite's reduction by multiples of π/2, then Taylor polynomials on [−π/4, π/4]. */
import { rounder } from './binary.ts';

// π/2 in pieces of 33 bits, whose products with a count below 2^20 are exact.
const halfPi1 = 1.5707963267341256;
const halfPi2 = 6.077100506303966e-11;
const halfPi3 = 2.0222662487111665e-21;
const halfPi4 = 8.4784276603689e-32;
const codyWaiteLimit = 1e6;

/** The reduced angle, as head and tail. */
const angle = new Float64Array(2);

const bits = 1280n;
let exactHalfPi: bigint | undefined;

function atanOfReciprocal(n: bigint): bigint {
  let sum = 0n;
  for (let power = (1n << bits) / n, k = 1n; power !== 0n; power /= -n * n, k += 2n) sum += power / k;
  return sum;
}

/** In integers, with π from Machin's formula: slow, and right for any double. */
function reduceHuge(x: number): number {
  if (!Number.isFinite(x)) {
    angle.fill(NaN);
    return 0;
  }
  exactHalfPi ??= 8n * atanOfReciprocal(5n) - 2n * atanOfReciprocal(239n);
  const whole = Math.floor(x);
  const scaled = (BigInt(whole) << bits) + (BigInt((x - whole) * 2 ** 64) << (bits - 64n));
  const turns = (2n * scaled + (x < 0 ? -exactHalfPi : exactHalfPi)) / (2n * exactHalfPi);
  const rest = (scaled - turns * exactHalfPi) >> (bits - 200n);
  const head = Number(rest);
  angle[0] = head / 2 ** 200;
  angle[1] = Number(rest - BigInt(head)) / 2 ** 200;
  return Number(turns & 3n);
}

/** Sets `angle`, and gives the number of quarter turns taken off. */
function reduce(x: number): number {
  if (!(Math.abs(x) < codyWaiteLimit)) return reduceHuge(x);
  const turns = x * (2 / Math.PI) + rounder - rounder;
  const first = x - turns * halfPi1;
  const second = first - turns * halfPi2;
  const head = second - turns * halfPi3;
  angle[0] = head;
  angle[1] = first - second - turns * halfPi2 + (second - head - turns * halfPi3) - turns * halfPi4;
  return turns | 0;
}

function sine(x: number, tail: number): number {
  const z = x * x;
  const zz = z * z;
  const high = 1 / 6_227_020_800 - z * (1 / 1_307_674_368_000) + zz * (1 / 355_687_428_096_000);
  const rest = 1 / 120 - z * (1 / 5040) + zz * (1 / 362_880 - z * (1 / 39_916_800) + zz * high);
  return x + (x * z * (z * rest - 1 / 6) + tail * (1 - 0.5 * z));
}

function cosine(x: number, tail: number): number {
  const z = x * x;
  const zz = z * z;
  const high = 1 / 479_001_600 - z * (1 / 87_178_291_200) + zz * (1 / 20_922_789_888_000);
  const rest = 1 / 24 - z * (1 / 720) + zz * (1 / 40_320 - z * (1 / 3_628_800) + zz * high);
  const head = 1 - 0.5 * z;
  return head + (1 - head - 0.5 * z + (zz * rest - x * tail));
}

function sineInQuadrant(turns: number): number {
  const value = turns & 1 ? cosine(angle[0], angle[1]) : sine(angle[0], angle[1]);
  return (1 - (turns & 2)) * value;
}

export function sin(x: number): number {
  return x === 0 ? x : sineInQuadrant(reduce(x));
}

export function cos(x: number): number {
  return sineInQuadrant(reduce(x) + 1);
}

export function tan(x: number): number {
  if (x === 0) return x;
  const turns = reduce(x);
  const rise = sine(angle[0], angle[1]);
  const run = cosine(angle[0], angle[1]);
  return turns & 1 ? -run / rise : rise / run;
}
