import type { Neighborhood } from '../fields.ts';
import { squareExit } from './square-exit.ts';

/** The half-widths of the squares that a particle jumps across. A jump is known by its index here. */
export const jumpHalves = Int32Array.of(
  ...[1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 192, 256, 384, 512, 768, 1024],
);

/** The index of the longest jump that stays within `half`. */
export const maxJumpIndex = (half: number): number => jumpHalves.findLastIndex((length) => length <= half);

/** A word's low 3 bits pick one of the square's 8 symmetries, and the rest a place on the side. */
const placeBits = 29;

/** Walker's (1977) alias tables for every jump, end to end. */
export interface JumpTables {
  /** For each jump: where its columns start, and the shift that leaves a column of the place bits. */
  readonly start: Int32Array;
  readonly shift: Int32Array;
  /** For each column: place bits below the cut give the column itself, and others its alias. */
  readonly cut: Int32Array;
  readonly alias: Int32Array;
}

function fillAliases(chances: Float64Array, shift: number, cut: Int32Array, alias: Int32Array): void {
  const columns = 1 << (placeBits - shift);
  const height = new Float64Array(columns);
  height.set(chances.map((chance) => chance * columns));
  const small: number[] = [];
  const large: number[] = [];
  for (let column = 0; column < columns; column++) {
    cut[column] = (column + 1) << shift;
    (height[column] < 1 ? small : large).push(column);
  }
  while (small.length > 0 && large.length > 0) {
    const filled = small.pop() as number;
    const donor = large.pop() as number;
    cut[filled] = (filled << shift) + Math.round(height[filled] * (1 << shift));
    alias[filled] = donor;
    height[donor] -= 1 - height[filled];
    (height[donor] < 1 ? small : large).push(donor);
  }
}

function buildTables(neighborhood: Neighborhood): JumpTables {
  const shift = jumpHalves.map((half) => placeBits - (32 - Math.clz32(half)));
  const start = new Int32Array(shift.length + 1);
  shift.forEach((bits, jump) => (start[jump + 1] = start[jump] + (1 << (placeBits - bits))));
  const cut = new Int32Array(start[shift.length]);
  const alias = new Int32Array(cut.length);
  jumpHalves.forEach((half, jump) => {
    const first = start[jump];
    fillAliases(squareExit(neighborhood, half), shift[jump], cut.subarray(first), alias.subarray(first));
  });
  return { start, shift, cut, alias };
}

const built: Partial<Record<Neighborhood, JumpTables>> = {};

export function jumpTables(neighborhood: Neighborhood): JumpTables {
  return (built[neighborhood] ??= buildTables(neighborhood));
}

/** How far from the middle of the side a jump lands. Branch-free, since the branch would be unpredictable. */
export function placeOnSide({ start, shift, cut, alias }: JumpTables, jump: number, word: number): number {
  const bits = word >>> 3;
  const column = bits >> shift[jump];
  const entry = start[jump] + column;
  const kept = (bits - cut[entry]) >> 31;
  return (column & kept) | (alias[entry] & ~kept);
}
