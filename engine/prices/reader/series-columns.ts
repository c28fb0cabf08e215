import { fold } from './fold.ts';
import { isTicker } from './heading.ts';
import { columnName, mostly, sampleOf } from './layout.ts';
import { eitherNumber } from './number-text.ts';
import type { Columns, ReadOptions } from './options.ts';
import {
  bestMatches,
  inferredWarning,
  pricesByHeading,
  pricesByValue,
  unnamedOf,
  type Unassigned,
} from './price-roles.ts';
import { fitsRole } from './role-checks.ts';

export interface SeriesColumns {
  readonly columns: Columns;
  readonly symbol?: string;
  readonly warnings: string[];
}

export interface TableSeries {
  /** The series that stand side by side in the table, if it has several. */
  readonly symbols: readonly string[];
  /** They are named by whole headings, which may just as well be kinds of price: "Bid", "Ask". */
  readonly areColumns: boolean;
  /** The columns of one of `symbols`, or of the only series. There is no close where that is not clear. */
  of(symbol?: string): SeriesColumns;
}

/** From this rank up, a heading has no word for "close", but one such as "last", "price" or "value". */
const vagueRank = 10;

function couldBePrice({ layout, headings }: Unassigned, column: number): boolean {
  const cells = sampleOf(layout, column);
  const varies = new Set(cells).size > 1 && mostly(cells, (cell) => eitherNumber(cell) > 0);
  return (headings[column].meaning ?? 'close') === 'close' && (cells.length === 0 || varies);
}

/** Whether the best heading for the close can be taken at its word. A high and a low round it settle that. */
function isSureClose(table: Unassigned, close: number): boolean {
  const { layout, headings, numeric } = table;
  const { isPartial, rank, qualifier } = headings[close];
  const bounds = (['high', 'low'] as const).flatMap((role) =>
    bestMatches(role, numeric, table)
      .slice(0, 1)
      .map((column) => fitsRole(layout, role, column, close, false)),
  );
  if (bounds.length === 2 && (isPartial || rank >= vagueRank)) return bounds.includes(true);
  const isRival = (column: number): boolean =>
    column !== close && couldBePrice(table, column) && headings[column].qualifier !== qualifier;
  // "Value" beside "Growth" and "Momentum" is one name among others. Whole numbers are more likely counts.
  const isOtherName = (column: number): boolean =>
    isRival(column) && mostly(sampleOf(layout, column), (cell) => eitherNumber(cell) % 1 !== 0);
  if (/^(?:value|rate)$/i.test(layout.headings[close])) return !numeric.some(isOtherName);
  return !isPartial || !numeric.some(isRival);
}

/** Each column under its heading, or under its heading and number where that is taken. */
function byHeading({ layout }: Unassigned, columns: readonly number[]): Map<string, number> {
  const named = new Map<string, number>();
  for (const column of columns) {
    const name = columnName(layout, column);
    named.set(named.has(name) ? `${name} ${column + 1}` : name, column);
  }
  return named;
}

function sideBySide(
  table: Unassigned,
  closes: ReadonlyMap<string, number>,
  areColumns: boolean,
): TableSeries {
  const others = new Set([...closes.values()].map((column) => table.headings[column].qualifier));
  others.delete('');
  return {
    symbols: [...closes.keys()],
    areColumns,
    of(symbol) {
      const warnings: string[] = [];
      const close = table.settled.close ?? closes.get(symbol ?? '');
      return { columns: pricesByHeading(table, close, others, warnings), symbol, warnings };
    },
  };
}

/** One series, whose close is `close` or else is told from the values. */
function alone(table: Unassigned, close: number | undefined, options: ReadOptions): SeriesColumns {
  const { layout, headings, settled, numeric } = table;
  const warnings: string[] = [];
  const qualifier = headings[close ?? -1]?.qualifier ?? '';
  const others = new Set(bestMatches('close', numeric, table).map((column) => headings[column].qualifier));
  others.delete('');
  const named = pricesByHeading(table, close, others, warnings);
  const isNamed = 'close' in settled || headings[close ?? -1]?.meaning === 'adjusted';
  const inferred = isNamed ? undefined : pricesByValue(table, named, options);
  const columns = { ...named, ...inferred };
  // In a list of trades the amount is the volume. Beside a bar's high and low it is usually the turnover.
  if (columns.high === undefined && columns.close !== undefined)
    columns.volume ??= numeric.find(
      (column) => column !== columns.close && /^(?:amount|size)$/i.test(layout.headings[column]),
    );
  if ((inferred ?? (isNamed && !('close' in settled))) && numeric.length > 1)
    warnings.push(inferredWarning(layout, inferred ?? { close }));
  // In "Close (USD)" and "Daily close" the extra word is no symbol.
  const hasSymbol = /^[A-Z\d.]+$/.test(qualifier) && !/[([]/.test(layout.headings[close ?? -1]);
  return { columns, symbol: hasSymbol ? qualifier : undefined, warnings };
}

/**
 * Finds the series among a table's columns.
 * @param asked The symbols that the user asked for. Any column of numbers can be had by its heading.
 */
export function seriesAmong(table: Unassigned, options: ReadOptions, asked: readonly string[]): TableSeries {
  const { layout, headings, settled, numeric, candidates } = table;
  const single = (series: SeriesColumns): TableSeries => ({
    symbols: [],
    areColumns: false,
    of: () => series,
  });
  if ('close' in settled) return single(alone(table, settled.close, options));

  const named = bestMatches('close', candidates, table);
  const closes = named.length > 0 ? named : bestMatches('adjusted', candidates, table);
  const wanted = new Set(asked.map(fold));
  const requested = numeric.filter((column) => wanted.has(fold(layout.headings[column])));
  const qualified = new Map(closes.map((column) => [headings[column].qualifier, column]));
  if (qualified.size > 1 && qualified.size === closes.length) {
    const isClosesOnly = !candidates.some((column) => headings[column].meaning === 'high');
    const plain = unnamedOf(table).filter((column) => isClosesOnly && isTicker(layout.headings[column]));
    return sideBySide(
      table,
      new Map([...qualified, ...byHeading(table, [...new Set([...plain, ...requested])])]),
      false,
    );
  }

  const isOpen = closes.length === 0 || (closes.length === 1 && isSureClose(table, closes[0]));
  const only = isOpen ? alone(table, closes[0], options) : undefined;
  if (only?.columns.close !== undefined && requested.every((column) => column === only.columns.close))
    return single(only);
  const offered = numeric.filter(
    (column) =>
      (headings[column].meaning ?? 'close') === 'close' ||
      closes.includes(column) ||
      requested.includes(column),
  );
  return sideBySide(table, byHeading(table, offered), true);
}
