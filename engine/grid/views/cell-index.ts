import type { Points } from '../analysis/bounds.ts';
import { cellKey } from '../seed-cells.ts';

/** Gives a function from a cell to its place in the order of growth, or −1. A hash table, for sparse clusters. */
export function cellIndex(cells: Points): (x: number, y: number) => number {
  const shift = Math.clz32(cells.x.length) - 1;
  const slots = new Int32Array(2 << (31 - shift));
  const mask = slots.length - 1;
  const slotOf = (x: number, y: number): number => {
    let slot = Math.imul(cellKey(x, y), 0x9e3779b1) >>> shift;
    while (slots[slot] !== 0 && (cells.x[slots[slot] - 1] !== x || cells.y[slots[slot] - 1] !== y)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  };
  for (let index = 0; index < cells.x.length; index++)
    slots[slotOf(cells.x[index], cells.y[index])] = index + 1;
  return (x, y) => slots[slotOf(x, y)] - 1;
}
