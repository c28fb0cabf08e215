import type { Neighborhood } from './fields.ts';

/** Direction d moves by (moveX[d], moveY[d]). The 4-hood uses the first four. */
export const moveX = Int32Array.of(1, -1, 0, 0, 1, -1, 1, -1);
export const moveY = Int32Array.of(0, 0, 1, -1, 1, -1, -1, 1);

export interface Moves {
  readonly count: number;
  /** The bits of a random word that one move uses, taken from the low end. */
  readonly bits: number;
  readonly perWord: number;
}

export const movesOf: Record<Neighborhood, Moves> = {
  '4-hood': { count: 4, bits: 2, perWord: 16 },
  '8-hood': { count: 8, bits: 3, perWord: 10 },
};
