import { isRecord } from '../../spec/fields.ts';
import { InputError, messageOf } from '../../spec/input-error.ts';
import { isDate } from './date-text.ts';
import { mostColumns } from './limits.ts';
import type { Cell, Sheet } from './sheet.ts';

type Json = Record<string, unknown>;
const deepest = 8;

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isColumn = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 0 && value.every(isScalar);
const isTimeKey = (key: string): boolean => /^-?\d+$/.test(key) || isDate(key);

function cellOf(value: unknown): Cell {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  return typeof value === 'string' ? value.trim() : '';
}

function sheetOf(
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
      if (headings.length > 0) yield { cells: headings.slice(0, mostColumns), line: 0 };
      for (let index = 0; index < count; index++) {
        if (index % 4096 === 0) progress?.(index / count);
        yield { cells: item(index).slice(0, mostColumns).map(cellOf), line: index + 1 };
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

function recordsSheet(name: string, records: readonly unknown[], keys?: readonly string[]): Sheet {
  const stride = Math.ceil(records.length / 1000);
  const sample = records.filter((_, index) => index % stride === 0);
  const paths = [...new Set(sample.flatMap((record) => [...leaves(record, isScalar).keys()]))].slice(
    0,
    mostColumns,
  );
  const headings = shortened(paths).map((path) => path || 'value');
  return sheetOf(name, keys ? ['date', ...headings] : headings, records.length, (index) => {
    const values = leaves(records[index], isScalar);
    const cells = paths.map((path) => values.get(path));
    return keys ? [keys[index], ...cells] : cells;
  });
}

function listsSheet(name: string, lists: readonly unknown[], parent: Json): Sheet {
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
function columnsSheet(name: string, node: Json): Sheet | undefined {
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
  const count = lists.reduce((most, [, list]) => Math.max(most, list.length), 0);
  const columns = lists.filter(([, list]) => list.length === count);
  if (columns.length < 2) return undefined;
  return sheetOf(name, shortened(columns.map(([path]) => path)), count, (row) =>
    columns.map(([, list]) => list[row]),
  );
}

function symbolIn(node: Json): string | undefined {
  const symbol = node.symbol ?? node.ticker ?? (isRecord(node.meta) ? node.meta.symbol : undefined);
  return typeof symbol === 'string' ? symbol : undefined;
}

const holdsTable = (item: unknown): boolean =>
  isRecord(item) && Object.values(item).some((value) => Array.isArray(value) && value.length > 0);

/** Every table in a JSON value, named by the symbol beside it or else by its key. */
function tablesIn(
  node: unknown,
  key: string,
  symbol: string | undefined,
  parent: Json,
  depth: number,
): Sheet[] {
  if (depth > deepest || isScalar(node)) return [];
  if (Array.isArray(node)) {
    if (node.length === 0) return [];
    if (Array.isArray(node[0])) return [listsSheet(symbol ?? key, node, parent)];
    const nested = holdsTable(node[0])
      ? node.flatMap((item, index) => tablesIn(item, `${index + 1}`, symbol, {}, depth + 1))
      : [];
    return nested.length > 0
      ? nested
      : isScalar(node[0]) && depth > 1
        ? []
        : [recordsSheet(symbol ?? key, node)];
  }
  if (!isRecord(node)) return [];
  const name = symbolIn(node) ?? symbol;
  const keys = Object.keys(node);
  const values = Object.values(node);
  if (keys.length > 0 && keys.slice(0, 20).every(isTimeKey)) {
    if (!Array.isArray(values[0])) return [recordsSheet(name ?? key, values, keys)];
    if (isColumn(values[0]))
      return [sheetOf(name ?? key, [], keys.length, (row) => [keys[row], values[row]].flat())];
  }
  const columns = columnsSheet(name ?? key, node);
  if (columns) return [columns];
  // A Meander result repeats its input under `spec`.
  const inner = keys.filter((child) => child !== 'spec');
  // {"prices": …, "market_caps": …} holds one series of prices.
  const preferred = inner.filter((child) => /^(?:bars|candles|prices|stocks)$/i.test(child));
  const under = (children: string[]): Sheet[] =>
    children.flatMap((child) =>
      tablesIn(
        node[child],
        /^(?:bars|candles|prices|data|values|results?)$/i.test(child) ? key : child,
        name,
        node,
        depth + 1,
      ),
    );
  const found = under(preferred);
  return found.length > 0 ? found : under(inner.filter((child) => !preferred.includes(child)));
}

/** JSON or JSON Lines, with the bare NaN that Python writes. */
function parse(text: string): unknown {
  const strict = text.replace(/(?<=[:,[] ?)(?:NaN|-?Infinity)(?=\s*[,}\]])/g, 'null');
  try {
    return JSON.parse(strict);
  } catch (error) {
    const lines = strict.split('\n').filter((line) => line.trim() !== '');
    const isLines = lines.length > 1 && /^\s*[[{].*[}\]]\s*$/.test(lines[0]);
    if (!isLines) throw new InputError(`The file is not valid JSON: ${messageOf(error)}`);
    return lines.map((line, index) => {
      try {
        return JSON.parse(line) as unknown;
      } catch (lineError) {
        throw new InputError(`Item ${index + 1} is not valid JSON: ${messageOf(lineError)}`);
      }
    });
  }
}

export const jsonSheets = (text: string): Sheet[] => tablesIn(parse(text), '', undefined, {}, 0);
