import { shared } from '../job/shared-memory.ts';
import type { GridSpec } from './fields.ts';
import { seedCellsOf } from './seed-cells.ts';

/** Why a walker ended. A walker's record holds the index. */
export const endings = [
  'blackNeighbor',
  'touchedBlack',
  'hitBoundary',
  'maxSteps',
  'startedOnBlack',
] as const;
export const Ending = {
  blackNeighbor: 0,
  touchedBlack: 1,
  hitBoundary: 2,
  maxSteps: 3,
  startedOnBlack: 4,
} as const;

/** The black cells in order of growth, the seed first, as columns. */
export interface GridCells {
  /** Counted from 1 at the left. */
  readonly x: Int32Array;
  /** Counted from 1 at the top. */
  readonly y: Int32Array;
  /** The walker that left the cell, counted from 1; 0 for a seed cell. */
  readonly walker: Int32Array;
}

/** One run as it grows. Plain data, so that tasks on several threads can share it. */
export interface Growth {
  readonly spec: GridSpec;
  readonly run: number;
  readonly seedCount: number;
  /** Filled up to `cellCount[0]`. */
  readonly cells: GridCells;
  readonly cellCount: Int32Array;
  /** For each walker. */
  readonly steps: Int32Array;
  readonly ending: Uint8Array;
}

export type Allocate = typeof shared;

/** Shared memory is slow to allocate and free, which adds up over thousands of small runs. */
export const unshared: Allocate = (type, length) =>
  new type(new ArrayBuffer(length * type.BYTES_PER_ELEMENT));

/** A grid can take no more particles than it has cells. */
export const walkerCapacity = ({ walkers, size }: GridSpec): number => Math.min(walkers, size * size);

export function addCell({ cells, cellCount }: Growth, x: number, y: number, walker: number): void {
  const index = cellCount[0]++;
  cells.x[index] = x;
  cells.y[index] = y;
  cells.walker[index] = walker + 1;
}

export function startGrowth(spec: GridSpec, run: number, allocate: Allocate): Growth {
  const seeds = seedCellsOf(spec);
  const walkers = walkerCapacity(spec);
  const integers = (length: number): Int32Array => allocate<Int32Array>(Int32Array, length);
  const column = (): Int32Array => integers(seeds.length + walkers);
  const growth: Growth = {
    spec,
    run,
    seedCount: seeds.length,
    cells: { x: column(), y: column(), walker: column() },
    cellCount: integers(1),
    steps: integers(walkers),
    ending: allocate<Uint8Array>(Uint8Array, walkers),
  };
  for (const [x, y] of seeds) addCell(growth, x, y, -1);
  return growth;
}

/** The cells so far. */
export function cellsOf({ cells, cellCount: [count] }: Growth): GridCells {
  return {
    x: cells.x.subarray(0, count),
    y: cells.y.subarray(0, count),
    walker: cells.walker.subarray(0, count),
  };
}
