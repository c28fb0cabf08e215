import type { Neighborhood } from '../fields.ts';
import { moveX, moveY, movesOf } from '../moves.ts';
import { maxJumpIndex } from './jumps.ts';

/**
 * A cell's byte is a unary code of the cluster's nearness: bit 7 is set on a black cell, bit 6 on a sticky
 * one too, and bit 5 − j wherever jump j + 1 would be too long. So adding a cell is an OR, four bytes at a time.
 */
const stickyByte = 0x7f;
export const blackByte = 0xff;

/** The longest jump from a cell with this byte, or −1 from a sticky one. */
export const jumpOfByte = (byte: number): number => Math.clz32(byte) - 26;

/** A tile is 8 × 8 cells, which is one line of cache. */
export const tileBytes = 64;

function byteAt(neighborhood: Neighborhood, dx: number, dy: number): number {
  if (dx === 0 && dy === 0) return blackByte;
  let toSticky = Infinity;
  for (let direction = 0; direction < movesOf[neighborhood].count; direction++) {
    toSticky = Math.min(toSticky, Math.max(Math.abs(dx - moveX[direction]), Math.abs(dy - moveY[direction])));
  }
  return toSticky === 0 ? stickyByte : 0x3f >> maxJumpIndex(Math.min(toSticky, 8));
}

/** For each of a tile's 64 cells, what a black cell there adds to the 3 × 3 tiles around. */
function buildStamps(neighborhood: Neighborhood): Int32Array {
  const around = Uint8Array.from({ length: 32 * 32 }, (_, at) =>
    byteAt(neighborhood, (at & 31) - 16, (at >> 5) - 16),
  );
  const bytes = new Uint8Array(64 * 9 * tileBytes);
  for (let cell = 0, at = 0; cell < 64; cell++) {
    for (let tile = 0; tile < 9; tile++) {
      const left = 8 + 8 * (tile % 3) - (cell & 7);
      const top = 8 + 8 * Math.floor(tile / 3) - (cell >> 3);
      for (let row = top; row < top + 8; row++) {
        for (let column = left; column < left + 8; column++) bytes[at++] = around[row * 32 + column];
      }
    }
  }
  return new Int32Array(bytes.buffer);
}

const builtStamps: Partial<Record<Neighborhood, Int32Array>> = {};

export function stampsFor(neighborhood: Neighborhood): Int32Array {
  return (builtStamps[neighborhood] ??= buildStamps(neighborhood));
}
