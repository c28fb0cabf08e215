import { Ending, addCell, type Allocate, type Growth } from '../growth.ts';
import { moveX, moveY, movesOf } from '../moves.ts';

/** What a walker finds on a cell. Sticky cells are marked ahead, so that a step reads a single byte. */
export const Site = { free: 0, sticky: 1, black: 2, outside: 3 } as const;

/** Free cells past the last row, where `lockstep.ts` parks finished walkers for up to one random word of moves. */
export const spareSites = 17;

/** The grid, row by row, inside a border of `outside` cells. Cell (x, y) is at y × stride + x. */
export interface Lattice {
  readonly sites: Uint8Array;
  readonly stride: number;
  readonly wraps: boolean;
  /** What each direction adds to a position. */
  readonly offsets: Int32Array;
}

/** The cell on the far side that a border position stands for on the torus. */
export function wrapped({ stride }: Lattice, position: number): number {
  const size = stride - 2;
  const x = position % stride;
  const y = (position - x) / stride;
  return (((y + size - 1) % size) + 1) * stride + ((x + size - 1) % size) + 1;
}

function blacken(lattice: Lattice, position: number): void {
  const { sites, offsets, wraps } = lattice;
  sites[position] = Site.black;
  for (let direction = 0; direction < offsets.length; direction++) {
    let neighbor = position + offsets[direction];
    if (wraps && sites[neighbor] === Site.outside) neighbor = wrapped(lattice, neighbor);
    if (sites[neighbor] === Site.free) sites[neighbor] = Site.sticky;
  }
}

export function latticeOf({ spec, cells, seedCount }: Growth, allocate: Allocate): Lattice {
  const stride = spec.size + 2;
  const area = stride * stride;
  const sites = allocate<Uint8Array>(Uint8Array, area + spareSites);
  sites.fill(Site.outside, 0, stride).fill(Site.outside, area - stride, area);
  for (let row = stride; row < area; row += stride) sites[row - 1] = sites[row] = Site.outside;

  const offsets = moveX.slice(0, movesOf[spec.neighborhood].count).map((dx, way) => moveY[way] * stride + dx);
  const lattice = { sites, stride, wraps: spec.boundary === 'wrap', offsets };
  for (let seed = 0; seed < seedCount; seed++) blacken(lattice, cells.y[seed] * stride + cells.x[seed]);
  return lattice;
}

/** Records the end of a walker whose step number `step` took it to a site that is not free. */
export function recordEnding({ steps, ending }: Growth, walker: number, site: number, step: number): void {
  const left = site === Site.outside;
  steps[walker] = left ? step - 1 : step;
  ending[walker] = left
    ? Ending.hitBoundary
    : site === Site.black
      ? Ending.touchedBlack
      : Ending.blackNeighbor;
}

/** Turns a cell black, unless an earlier walker of the same batch took it. */
export function stick(growth: Growth, lattice: Lattice, position: number, walker: number): void {
  if (lattice.sites[position] === Site.black) return;
  blacken(lattice, position);
  addCell(growth, position % lattice.stride, Math.floor(position / lattice.stride), walker);
}
