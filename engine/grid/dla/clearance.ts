import type { Neighborhood } from '../fields.ts';
import { jumpHalves, maxJumpIndex } from './jumps.ts';
import { blackByte, jumpOfByte, stampsFor, tileBytes } from './tiles.ts';

const tileWords = tileBytes / 4;
/** The distance in blocks up to which a coarse map records the cluster. */
const blockReach = 16;

/**
 * A block's entry is 0 when the cluster is out of reach. Below `tileBytes` it is a code, which counts down from
 * the longest jump, so that nearer is larger. From there up it is where the block's tile starts, plus 1 once
 * the block holds a black cell.
 */
const codeOf = (half: number): number => jumpHalves.length - maxJumpIndex(half);
const isOccupied = (entry: number): boolean => entry > tileBytes && (entry & 1) === 1;

/** The code at each distance from an occupied block, for blocks of this width. */
function blockCodes(width: number, minHalf: number): Int32Array {
  return Int32Array.from({ length: blockReach + 1 }, (_, blocks) =>
    codeOf(Math.max(minHalf, width * (blocks - 1))),
  );
}

/** Raises the codes around a newly occupied block. An occupied neighbour has already done so for its side. */
function markAround(map: Int32Array, side: number, blockX: number, blockY: number, codes: Int32Array): void {
  const block = blockY * side + blockX;
  const reach = (neighbor: number, room: number): number =>
    isOccupied(map[neighbor]) ? 0 : Math.min(blockReach, room);
  const [left, right] = [reach(block - 1, blockX), reach(block + 1, side - 1 - blockX)];
  const [up, down] = [reach(block - side, blockY), reach(block + side, side - 1 - blockY)];
  for (let dy = -up; dy <= down; dy++) {
    for (let dx = -left; dx <= right; dx++) {
      const code = codes[Math.max(Math.abs(dx), Math.abs(dy))];
      if (map[block + dy * side + dx] < code) map[block + dy * side + dx] = code;
    }
  }
}

/**
 * How far a particle may jump from each cell without passing a sticky one, in the manner of Ball and Brady
 * (1985): exactly in 8 × 8 tiles along the cluster, then by blocks of 8, then by blocks of 64. Only tiles
 * that touch the cluster exist, so memory follows the cluster and not the grid.
 */
export class Clearance {
  /** The map is a square of so many cells, with the grid in its middle and room around for the particles. */
  readonly width: number;
  /** The first tile stays blank, and stands in where a block has none. */
  #bytes = new Uint8Array(1024 * tileBytes);
  #words = new Int32Array(this.#bytes.buffer);
  #used = tileBytes;
  readonly #near: Int32Array;
  readonly #far: Int32Array;
  readonly #nearCodes = blockCodes(8, 8);
  readonly #farCodes = blockCodes(64, 8 * blockReach);
  readonly #stamps: Int32Array;

  /** `radius` is the farthest from the middle that a particle is looked up. */
  constructor(neighborhood: Neighborhood, radius: number) {
    this.width = 128 * Math.ceil((radius + 65) / 64);
    this.#near = new Int32Array((this.width >> 3) * (this.width >> 3));
    this.#far = new Int32Array(this.#near.length >> 6);
    this.#stamps = stampsFor(neighborhood);
  }

  isBlack(x: number, y: number): boolean {
    return this.#byteAt(this.#near[(y >> 3) * (this.width >> 3) + (x >> 3)], x, y) === blackByte;
  }

  /** The longest jump from a cell, or −1 from a sticky one. */
  jumpFrom(x: number, y: number): number {
    const entry = this.#near[(y >> 3) * (this.width >> 3) + (x >> 3)];
    if (entry >= tileBytes) return jumpOfByte(this.#byteAt(entry, x, y));
    return jumpHalves.length - (entry || this.#far[(y >> 6) * (this.width >> 6) + (x >> 6)] || 1);
  }

  add(x: number, y: number): void {
    const near = this.#near;
    const side = this.width >> 3;
    const block = (y >> 3) * side + (x >> 3);
    if (!isOccupied(near[block])) this.#occupy(x, y);
    const words = this.#words;
    const stamps = this.#stamps;
    let from = (((y & 7) << 3) + (x & 7)) * 9 * tileWords;
    for (let row = block - side; row <= block + side; row += side) {
      for (let neighbor = row - 1; neighbor <= row + 1; neighbor++) {
        const first = near[neighbor] >> 2;
        for (let word = first; word < first + tileWords; word += 4, from += 4) {
          words[word] |= stamps[from];
          words[word + 1] |= stamps[from + 1];
          words[word + 2] |= stamps[from + 2];
          words[word + 3] |= stamps[from + 3];
        }
      }
    }
  }

  #byteAt(entry: number, x: number, y: number): number {
    return this.#bytes[(entry & -tileBytes) | ((y & 7) << 3) | (x & 7)];
  }

  /** Updates the maps around a block that gets its first black cell. */
  #occupy(x: number, y: number): void {
    const side = this.width >> 3;
    if (this.#used + 9 * tileBytes > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#bytes.length);
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#words = new Int32Array(larger.buffer);
    }
    for (let tile = 0; tile < 9; tile++) {
      const block = ((y >> 3) + Math.floor(tile / 3) - 1) * side + (x >> 3) + (tile % 3) - 1;
      if (this.#near[block] >= tileBytes) continue;
      this.#near[block] = this.#used;
      this.#used += tileBytes;
    }
    this.#near[(y >> 3) * side + (x >> 3)] |= 1;
    markAround(this.#near, side, x >> 3, y >> 3, this.#nearCodes);

    const farBlock = (y >> 6) * (side >> 3) + (x >> 6);
    if (isOccupied(this.#far[farBlock])) return;
    this.#far[farBlock] = tileBytes + 1;
    markAround(this.#far, side >> 3, x >> 6, y >> 6, this.#farCodes);
  }
}
