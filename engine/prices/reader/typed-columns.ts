import { timeText } from '../time-text.ts';
import { maxColumns } from './limits.ts';
import { isBlank, type Cell, type Sheet } from './sheet.ts';
import { offsetOf } from './zones.ts';

/** A column of a format that states its types, as Parquet and Arrow do. */
export interface TypedColumn {
  readonly name: string;
  cell(row: number): Cell;
}

export function plainCell(value: unknown): Cell {
  if (typeof value === 'number') return Number.isFinite(value) ? value : '';
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return typeof value === 'string' ? value.trim() : '';
}

const isTime = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) < 1e14;

/** Writes UTC milliseconds as the clock of `zone` showed them, so that a daily bar keeps its local date. */
export function momentCells(zone?: string | null): (time: unknown) => Cell {
  const offsetAt = zone ? offsetOf(zone.toLowerCase()) : undefined;
  return (value) => {
    if (!isTime(value)) return '';
    const time = Math.floor(value);
    const offset = offsetAt?.(time) ?? 0;
    if (offset === 0) return timeText(time);
    const hours = new Date(Math.abs(offset)).toISOString().slice(11, 16);
    return new Date(time + offset).toISOString().replace('Z', `${offset < 0 ? '-' : '+'}${hours}`);
  };
}

export const clockCell = (time: unknown): Cell =>
  isTime(time) ? new Date(time).toISOString().slice(11, 23) : '';

/** pandas stores a stacked heading as "('Close', 'AAPL')", and a nameless index as "__index_level_0__". */
const headingOf = (name: string): string =>
  /^\('.*'\)$/.test(name)
    ? name.slice(2, -2).split("', '").join(' ').trim()
    : name.replace(/^__index_level_\d+__$/, 'index');

export function typedSheet(all: readonly TypedColumn[], count: number): Sheet {
  // pandas puts its index last. First is where a table's dates or row numbers are looked for.
  const isIndex = ({ name }: TypedColumn): boolean => name.startsWith('__index_level_');
  const columns = [...all.filter(isIndex), ...all.filter((column) => !isIndex(column))].slice(0, maxColumns);
  return {
    name: '',
    unit: 'row',
    favoursPoint: true,
    *rows(progress) {
      yield { cells: columns.map(({ name }) => headingOf(name)), line: 0 };
      for (let row = 0; row < count; row++) {
        if (row % 4096 === 0) progress?.(row / count);
        const cells = columns.map(({ cell }) => cell(row));
        if (!isBlank(cells)) yield { cells, line: row + 1 };
      }
    },
  };
}
