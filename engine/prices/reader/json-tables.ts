import { isRecord } from '../../spec/fields.ts';
import { isDate } from './date-text.ts';
import { maxColumns } from './limits.ts';
import type { Cell, Sheet } from './sheet.ts';

export type Json = Record<string, unknown>;

export const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
export const isColumn = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 0 && value.every(isScalar);
export const isTimeKey = (key: string): boolean => /^-?\d+$/.test(key) || isDate(key);

function cellOf(value: unknown): Cell {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  // .NET writes a time as /Date(1709769600000)/.
  return typeof value === 'string' ? value.trim().replace(/^\/Date\((-?\d+)(?:[-+]\d{4})?\)\/$/, '$1') : '';
}

export function sheetOf(
  name: string,
  headings: readonly string[],
  count: number,
  item: (index: number) => unknown[],
): Sheet {
  return {
    name,
    unit: 'item',
    favoursPoint: true,
    *rows(progress) {
      if (headings.length > 0) yield { cells: headings.slice(0, maxColumns), line: 0 };
      for (let index = 0; index < count; index++) {
        if (index % 4096 === 0) progress?.(index / count);
        yield { cells: item(index).slice(0, maxColumns).map(cellOf), line: index + 1 };
      }
    },
  };
}

/** The values that pass `wanted`, by dotted path, through nested objects and lists of one. */
function leaves(
  value: unknown,
  wanted: (leaf: unknown) => boolean,
  path = '',
  found = new Map<string, unknown>(),
  depth = 0,
): Map<string, unknown> {
  if (wanted(value)) return found.set(path, value);
  const inner = Array.isArray(value) && value.length === 1 ? value[0] : value;
  if (!isRecord(inner) || depth > 3) return found;
  for (const key of Object.keys(inner))
    leaves(inner[key], wanted, path ? `${path}.${key}` : key, found, depth + 1);
  return found;
}

/** "indicators.quote.open" is "open", unless that would make two headings alike. */
function shortened(paths: readonly string[]): string[] {
  const ends = paths.map((path) => path.replace(/^(?:[a-z]\w*\.)+(?=[a-z])/i, ''));
  return new Set(ends).size === ends.length ? ends : [...paths];
}

export function recordsSheet(name: string, records: readonly unknown[], keys?: readonly string[]): Sheet {
  const stride = Math.ceil(records.length / 1000);
  const sample = records.filter((_, index) => index % stride === 0);
  const paths = [...new Set(sample.flatMap((record) => [...leaves(record, isScalar).keys()]))].slice(
    0,
    maxColumns,
  );
  const headings = shortened(paths).map((path) => path || 'value');
  return sheetOf(name, keys ? ['date', ...headings] : headings, records.length, (index) => {
    const values = leaves(records[index], isScalar);
    const cells = paths.map((path) => values.get(path));
    return keys ? [keys[index], ...cells] : cells;
  });
}

export function listsSheet(name: string, lists: readonly unknown[], parent: Json): Sheet {
  const width = Array.isArray(lists[0]) ? lists[0].length : 0;
  const headings = Object.entries(parent)
    .map(([key, value]) => (/col|field|head/i.test(key) && Array.isArray(value) ? value : []))
    .find((names) => names.length === width)
    ?.map((heading) => `${cellOf(isRecord(heading) ? heading.name : heading)}`);
  const index = isColumn(parent.index) && parent.index.length === lists.length ? parent.index : undefined;
  return sheetOf(name, headings ? [...(index ? ['index'] : []), ...headings] : [], lists.length, (row) => {
    const list: unknown = lists[row];
    return [...(index ? [index[row]] : []), ...(Array.isArray(list) ? list : [])];
  });
}

/** Columns side by side: lists of one length, or objects that share their keys. */
export function columnsSheet(name: string, node: Json): Sheet | undefined {
  const keyed = Object.entries(node).flatMap(([key, value]) =>
    isRecord(value) && !isTimeKey(key) ? [[key, value] as const] : [],
  );
  const keys = keyed.length > 0 ? Object.keys(keyed[0][1]) : [];
  if (
    keys.length > 0 &&
    keyed.every(
      ([, column]) => isTimeKey(Object.keys(column)[0] ?? '') && Object.values(column).every(isScalar),
    )
  ) {
    const all = [...new Set(keyed.flatMap(([, column]) => Object.keys(column)))];
    return sheetOf(name, ['index', ...keyed.map(([key]) => key)], all.length, (row) => [
      all[row],
      ...keyed.map(([, column]) => column[all[row]]),
    ]);
  }
  if (
    !Object.values(node).some(isColumn) ||
    Object.values(node).some((value) => Array.isArray(value) && Array.isArray(value[0]))
  )
    return undefined;
  const lists = [...leaves(node, isColumn)].filter(([path]) => !path.startsWith('meta')) as [
    string,
    unknown[],
  ][];
  const count = lists.reduce((max, [, list]) => Math.max(max, list.length), 0);
  const columns = lists.filter(([, list]) => list.length === count);
  if (columns.length < 2) return undefined;
  return sheetOf(name, shortened(columns.map(([path]) => path)), count, (row) =>
    columns.map(([, list]) => list[row]),
  );
}
