import { sharedFloats } from '../../job/shared-memory.ts';
import { mapColumns, type BarColumns } from '../../series/stocks.ts';

/** A copy with only some of the rows. */
export function keptRows(bars: BarColumns, isKept: (row: number) => boolean): BarColumns {
  const rows: number[] = [];
  for (let row = 0; row < bars.time.length; row++) if (isKept(row)) rows.push(row);
  return mapColumns((name) => {
    const [source, kept] = [bars[name], sharedFloats(rows.length)];
    for (let at = 0; at < rows.length; at++) kept[at] = source[rows[at]];
    return kept;
  });
}
