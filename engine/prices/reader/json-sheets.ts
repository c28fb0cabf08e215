import { isRecord } from '../../spec/fields.ts';
import { InputError, messageOf } from '../../spec/input-error.ts';
import {
  columnsSheet,
  isColumn,
  isScalar,
  isTimeKey,
  listsSheet,
  recordsSheet,
  sheetOf,
  type Json,
} from './json-tables.ts';
import type { Sheet } from './sheet.ts';

const maxDepth = 8;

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
  if (depth > maxDepth || isScalar(node)) return [];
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
