import type { Cell, GridSpec } from './fields.ts';

export const centreOf = (size: number): number => Math.ceil(size / 2);

export const isOnEdge = (x: number, y: number, size: number): boolean =>
  x === 1 || y === 1 || x === size || y === size;

/** One number for each cell of the largest grid and its border. */
export const cellKey = (x: number, y: number): number => (y << 15) | x;

function line(size: number, span: number): Cell[] {
  const length = Math.max(1, Math.round(span * size));
  const first = centreOf(size) - Math.floor((length - 1) / 2);
  return Array.from({ length }, (_, index) => [first + index, centreOf(size)]);
}

/** A circle whose cells join side to side, so that it is one piece in either neighbourhood. */
function ring(size: number, span: number): Cell[] {
  const centre = centreOf(size);
  const radius = Math.min(centre - 1, Math.max(1, Math.round((span * size) / 2)));
  const radialError = (x: number, y: number): number => Math.abs(x * x + y * y - radius * radius);
  const cells: Cell[] = [];
  for (let [x, y] = [radius, 0]; x >= y;) {
    for (const [across, down] of [
      [x, y],
      [y, x],
    ]) {
      cells.push([centre + across, centre + down], [centre - across, centre + down]);
      cells.push([centre + across, centre - down], [centre - across, centre - down]);
    }
    if (radialError(x, y + 1) <= radialError(x - 1, y)) y++;
    else x--;
  }
  return cells;
}

function shapeOf({ size, growFrom, span, seedCells = [] }: GridSpec): Cell[] {
  if (growFrom === 'point') return [[centreOf(size), centreOf(size)]];
  if (growFrom === 'cells') return seedCells;
  return growFrom === 'line' ? line(size, span) : ring(size, span);
}

/** The cells that start black, each once. */
export function seedCellsOf(spec: GridSpec): Cell[] {
  return [...new Map(shapeOf(spec).map((cell) => [cellKey(...cell), cell])).values()];
}
