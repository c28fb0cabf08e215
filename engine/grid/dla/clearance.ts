import type { Neighborhood } from '../fields.ts';
import { moveX, moveY, movesOf } from '../moves.ts';
import { jumpHalves, longestJump } from './jumps.ts';

/**
 * A cell's byte is a thermometer of how near the cluster is: bit 7 is set on a black cell, bit 6 on a sticky
 * one too, and bit 5 − j wherever jump j + 1 would be too long. So adding a cell is an OR, four bytes at a time.
 */
export const stickyByte = 0x7f;
export const blackByte = 0xff;

/** The longest jump from a cell with this byte. A single step from a sticky one. */
export const jumpOfByte = (byte: number): number => Math.max(0, Math.clz32(byte) - 26);

const tileBytes = 64;
const tileWords = tileBytes / 4;
/** How many blocks away a coarse map notes the cluster. */
const blockReach = 16;

function byteAt(neighborhood: Neighborhood, dx: number, dy: number): number {
  if (dx === 0 && dy === 0) return blackByte;
  let toSticky = Infinity;
  for (let way = 0; way < movesOf[neighborhood].count; way++) {
    toSticky = Math.min(toSticky, Math.max(Math.abs(dx - moveX[way]), Math.abs(dy - moveY[way])));
  }
  return toSticky === 0 ? stickyByte : 0x3f >> longestJump(Math.min(toSticky, 8));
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

/** Notes that a block holds a black cell: each block near it keeps `jumpHalves.length` − its longest jump. */
function markAround(map: Uint8Array, side: number, blockX: number, blockY: number, codes: Uint8Array): void {
  for (let y = Math.max(0, blockY - blockReach); y <= Math.min(side - 1, blockY + blockReach); y++) {
    const down = Math.abs(y - blockY);
    for (let x = Math.max(0, blockX - blockReach); x <= Math.min(side - 1, blockX + blockReach); x++) {
      map[y * side + x] = Math.max(map[y * side + x], codes[Math.max(down, Math.abs(x - blockX))]);
    }
  }
}

const occupied = 255;

/** What `markAround` writes at each distance, for blocks of this width. */
function blockCodes(width: number, leastHalf: number): Uint8Array {
  return Uint8Array.from({ length: blockReach + 1 }, (_, blocks) =>
    blocks === 0 ? occupied : jumpHalves.length - longestJump(Math.max(leastHalf, width * (blocks - 1))),
  );
}

/**
 * How far a particle may jump from each cell without passing a sticky one, in the manner of Ball and Brady
 * (1985): exactly in 8 × 8 tiles along the cluster, then by blocks of 8, then by blocks of 64. Only tiles
 * that touch the cluster exist, so memory follows the cluster and not the grid.
 */
export class Clearance {
  /** The map is a square of so many cells, with the grid in its middle and room around for the particles. */
  readonly width: number;
  /** For each 8 × 8 block, where its tile starts in `bytes`, or 0. */
  readonly tiles: Int32Array;
  bytes = new Uint8Array(1024 * tileBytes);
  #words = new Int32Array(this.bytes.buffer);
  #used = tileBytes;
  readonly #near: Uint8Array;
  readonly #far: Uint8Array;
  readonly #nearCodes = blockCodes(8, 8);
  readonly #farCodes = blockCodes(64, 8 * blockReach);
  readonly #stamps: Int32Array;

  /** `radius` is the farthest from the middle that a particle is looked up. */
  constructor(neighborhood: Neighborhood, radius: number) {
    this.width = 128 * Math.ceil((radius + 1) / 64);
    this.tiles = new Int32Array((this.width >> 3) * (this.width >> 3));
    this.#near = new Uint8Array(this.tiles.length);
    this.#far = new Uint8Array(this.tiles.length >> 6);
    this.#stamps = builtStamps[neighborhood] ??= buildStamps(neighborhood);
  }

  byteAt(x: number, y: number): number {
    return this.bytes[this.tiles[(y >> 3) * (this.width >> 3) + (x >> 3)] + ((y & 7) << 3) + (x & 7)];
  }

  /** The longest jump from a cell that has no tile. */
  distantJump(x: number, y: number): number {
    const code =
      this.#near[(y >> 3) * (this.width >> 3) + (x >> 3)] ||
      this.#far[(y >> 6) * (this.width >> 6) + (x >> 6)];
    return jumpHalves.length - Math.max(1, code);
  }

  add(x: number, y: number): void {
    const side = this.width >> 3;
    const block = (y >> 3) * side + (x >> 3);
    if (this.#near[block] !== occupied) this.#occupy(x, y);
    const { tiles } = this;
    const words = this.#words;
    const stamps = this.#stamps;
    let from = (((y & 7) << 3) + (x & 7)) * 9 * tileWords;
    for (let row = block - side; row <= block + side; row += side) {
      for (let neighbor = row - 1; neighbor <= row + 1; neighbor++) {
        const first = tiles[neighbor] >> 2;
        for (let word = first; word < first + tileWords; word++) words[word] |= stamps[from++];
      }
    }
  }

  /** Readies the surroundings of a block that gets its first black cell. */
  #occupy(x: number, y: number): void {
    const side = this.width >> 3;
    if (this.#used + 9 * tileBytes > this.bytes.length) {
      const larger = new Uint8Array(2 * this.bytes.length);
      larger.set(this.bytes);
      this.bytes = larger;
      this.#words = new Int32Array(larger.buffer);
    }
    for (let tile = 0; tile < 9; tile++) {
      const block = ((y >> 3) + Math.floor(tile / 3) - 1) * side + (x >> 3) + (tile % 3) - 1;
      if (this.tiles[block] !== 0) continue;
      this.tiles[block] = this.#used;
      this.#used += tileBytes;
    }
    markAround(this.#near, side, x >> 3, y >> 3, this.#nearCodes);
    if (this.#far[(y >> 6) * (side >> 3) + (x >> 6)] !== occupied) {
      markAround(this.#far, side >> 3, x >> 6, y >> 6, this.#farCodes);
    }
  }
}
