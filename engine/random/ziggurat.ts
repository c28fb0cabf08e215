/**
 * Doubles from a source of 32-bit words, two words at a time. Normals and exponentials use the ziggurat of
 * Marsaglia and Tsang (2000) with 1024 layers. The layer and the position in it come from separate bits
 * (Doornik 2005): the low 10 of the 64 and the high 53.
 */
import { exp, log } from './portable-math.ts';

type WordSource = () => number;

const layers = 1024;
const heightsAt = layers + 1;
const ulp = 1 / 2 ** 53;

/** The right edge of each layer from the base up, then the density at each edge. All layers have one area. */
function build(
  tailStart: number,
  area: number,
  tailHeight: number,
  edgeAt: (height: number) => number,
): Float64Array {
  const table = new Float64Array(2 * heightsAt);
  table[0] = area / tailHeight;
  table[1] = tailStart;
  table[heightsAt + 1] = tailHeight;
  for (let layer = 2; layer < layers; layer++) {
    const height = table[heightsAt + layer - 1] + area / table[layer - 1];
    table[heightsAt + layer] = height;
    table[layer] = edgeAt(height);
  }
  table[heightsAt + layers] = 1;
  return table;
}

// Each tail start and layer area is solved for so that the top layer ends at height 1.
let normalTable: Float64Array | undefined;
export function normalZiggurat(): Float64Array {
  const start = 4.038849846109504;
  return (normalTable ??= build(start, 0.001226324646353088, exp(-0.5 * start * start), (height) =>
    Math.sqrt(-2 * log(height)),
  ));
}

let exponentialTable: Float64Array | undefined;
export function exponentialZiggurat(): Float64Array {
  const start = 9.256164544265543;
  return (exponentialTable ??= build(start, 0.0009796789906620208, exp(-start), (height) => -log(height)));
}

/** An odd multiple of 2^-53, so never 0 or 1, and symmetric about 1/2. */
const toUniform = (high: number, low: number): number => ((high >>> 0) * 2 ** 21 + ((low >>> 11) | 1)) * ulp;

export function uniformFrom(next: WordSource): number {
  return toUniform(next(), next());
}

function heightIn(table: Float64Array, layer: number, next: WordSource): number {
  const bottom = table[heightsAt + layer];
  return bottom + uniformFrom(next) * (table[heightsAt + layer + 1] - bottom);
}

/** Marsaglia (1964). */
function normalTail(start: number, next: WordSource): number {
  for (;;) {
    const excess = -log(uniformFrom(next)) / start;
    if (-2 * log(uniformFrom(next)) > excess * excess) return start + excess;
  }
}

export function normalFrom(next: WordSource): number {
  const table = normalZiggurat();
  for (;;) {
    const high = next() | 0;
    const low = next();
    const layer = low & (layers - 1);
    const x = (high * 2 ** 22 + ((low >>> 10) | 1)) * ulp * table[layer];
    if (Math.abs(x) < table[layer + 1]) return x;
    if (layer === 0) return Math.sign(x) * normalTail(table[1], next);
    if (heightIn(table, layer, next) < exp(-0.5 * x * x)) return x;
  }
}

export function exponentialFrom(next: WordSource): number {
  const table = exponentialZiggurat();
  for (;;) {
    const high = next();
    const low = next();
    const layer = low & (layers - 1);
    const x = toUniform(high, low) * table[layer];
    if (x < table[layer + 1]) return x;
    if (layer === 0) return table[1] - log(uniformFrom(next));
    if (heightIn(table, layer, next) < exp(-x)) return x;
  }
}
