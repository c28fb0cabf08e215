import { atanTable } from './tables.generated.ts';

const table = atanTable;

/** atan(t) − t, for |t| up to 1/32. */
function seriesTail(t: number): number {
  const z = t * t;
  return t * z * (z * (1 / 5 - z * (1 / 7) + z * z * (1 / 9 - z * (1 / 11))) - 1 / 3);
}

/** atan(x) = atan(c) + atan((x − c) / (1 + xc)) for the nearest c = j/16; above 1, the complement of atan(1/x). */
export function atan(x: number): number {
  const size = Math.abs(x);
  if (!(size > 0)) return x;
  const isSteep = size > 1;
  const slope = isSteep ? 1 / size : size;
  const j = (slope * 16 + 0.5) | 0;
  const centre = j * (1 / 16);
  const t = (slope - centre) / (1 + slope * centre);
  const rest = t + (seriesTail(t) + table[2 * j + 1]);
  // π/2 is twice the last entry, atan(1).
  const angle = isSteep ? 2 * table[32] - table[2 * j] + (2 * table[33] - rest) : table[2 * j] + rest;
  return angle * Math.sign(x);
}
