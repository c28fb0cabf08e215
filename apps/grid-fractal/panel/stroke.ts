import type { Cell } from '../../../engine/grid/fields.ts';

/** The cells from one to another, joined side to side so that they are one piece in either neighbourhood. */
export function strokeBetween([x, y]: Cell, [toX, toY]: Cell): Cell[] {
  const [width, height] = [Math.abs(toX - x), Math.abs(toY - y)];
  const cells: Cell[] = [[x, y]];
  for (let across = 0, down = 0; across < width || down < height;) {
    if ((2 * across + 1) * height < (2 * down + 1) * width) across++;
    else down++;
    cells.push([x + across * Math.sign(toX - x), y + down * Math.sign(toY - y)]);
  }
  return cells;
}
