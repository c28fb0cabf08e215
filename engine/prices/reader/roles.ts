import { refuse } from '../../spec/input-error.ts';
import { didYouMean } from '../../spec/suggest.ts';
import { isClock, isDate } from './date-text.ts';
import { fold } from './fold.ts';
import { readHeadings, type Heading } from './heading.ts';
import { columnName, mostly, sampleOf, type Layout } from './layout.ts';
import { isNumber } from './number-text.ts';
import { bareNumber } from './numeric-times.ts';
import { roles, type Columns, type ReadOptions } from './options.ts';
import { pricesByHeading, pricesByValue, qualifiedSeries, unnamedOf } from './price-roles.ts';
import { listed } from './question.ts';
import { best } from './sheet.ts';
import { timeRoles } from './time-roles.ts';

export interface SeriesColumns {
  readonly columns: Columns;
  readonly symbol?: string;
  readonly warnings: string[];
}

export interface Assignment {
  /** The time columns, and those that the user named. */
  readonly settled: Columns;
  /** Columns of numbers that could be the close. */
  readonly numeric: readonly number[];
  /** The series that stand side by side in the table, if it has several. */
  readonly symbols: readonly string[];
  /** Each of them is one column, which may just as well be a kind of price: "Bid", "Ask". */
  readonly areColumns: boolean;
  /** The columns of one of `symbols`, or of the only series. */
  of(symbol?: string): SeriesColumns;
}

/** The columns that the user named. A role set to "none" is present, and undefined. */
export function chosenColumns(layout: Layout, { columns = {} }: ReadOptions): Columns {
  const chosen: Columns = {};
  for (const role of roles) {
    if (columns[role] === undefined) continue;
    const wanted = `${columns[role]}`;
    const byNumber = /^[1-9]\d*$/.test(wanted) && Number(wanted) <= layout.width ? Number(wanted) - 1 : -1;
    const column =
      byNumber >= 0 ? byNumber : layout.headings.findIndex((heading) => fold(heading) === fold(wanted));
    if (column < 0 && wanted !== 'none') {
      const names = layout.headings.filter((heading) => heading !== '');
      const allowed = `a column number from 1 to ${layout.width}${names.length > 0 ? ` or a heading (${listed(names)})` : ''}`;
      throw refuse(`columns.${role}`, wanted, allowed, didYouMean(wanted, names));
    }
    chosen[role] = column < 0 ? undefined : column;
  }
  return chosen;
}

/** Columns of numbers, less any that only counts the rows. */
export function numericColumns(layout: Layout): number[] {
  return [...layout.headings.keys()].filter((column) => {
    const cells = sampleOf(layout, column);
    const isCounter =
      column === 0 &&
      layout.width > 1 &&
      cells.length > 1 &&
      cells.every((cell, row) => row === 0 || Math.abs(bareNumber(cell) - bareNumber(cells[row - 1])) === 1);
    return mostly(cells, isNumber) && !isCounter;
  });
}

/** A column that names each row's series: by its heading, or as text that tells rows of one date apart. */
function symbolColumn(layout: Layout, headings: readonly Heading[], taken: Columns): number | undefined {
  const free = [...headings.keys()].filter((column) => !Object.values(taken).includes(column));
  const named = free.filter(
    (column) => headings[column].meaning === 'symbol' && headings[column].rank % 10 === 0,
  );
  if (named.length > 0) return best(named, (column) => -headings[column].rank);
  const distinct = (extra = -1): number =>
    new Set(
      layout.sample.map(({ cells }) =>
        [taken.time, taken.clock, extra].map((column) => cells[column ?? -1]).join(),
      ),
    ).size;
  const labels = free.filter((column) =>
    mostly(sampleOf(layout, column), (cell) => !isNumber(cell) && !isDate(cell) && !isClock(cell)),
  );
  return labels.find(
    (column) =>
      distinct(column) >= 1.5 * distinct() || (column === 0 && new Set(sampleOf(layout, column)).size === 1),
  );
}

/** Assigns each column a role: from the user's options, then from its heading, then from its values. */
export function assignRoles(layout: Layout, options: ReadOptions): Assignment {
  const chosen = chosenColumns(layout, options);
  const headings = readHeadings(layout.headings);
  const times = timeRoles(layout, headings);
  const settled = { ...(chosen.time === undefined || chosen.time === times.time ? times : {}), ...chosen };
  const numeric = numericColumns(layout).filter(
    (column) => headings[column].meaning !== 'time' && !Object.values(settled).includes(column),
  );

  const table = { layout, headings, settled, numeric };
  const columnsOf = (qualifier?: string): SeriesColumns => {
    const warnings: string[] = [];
    const named = pricesByHeading(table, qualifier);
    const inferred = pricesByValue(table, named.columns, options, warnings);
    return { ...named, columns: { ...named.columns, ...inferred, ...settled }, warnings };
  };
  const qualified = qualifiedSeries(table);
  const first = columnsOf(qualified[0]);
  const symbol = 'symbol' in chosen ? chosen.symbol : symbolColumn(layout, headings, first.columns);
  const unnamed = unnamedOf(table);
  const isWide =
    first.columns.close === undefined &&
    unnamed.length > 1 &&
    symbol === undefined &&
    !('close' in chosen) &&
    times.time !== undefined &&
    !numeric.some((column) => headings[column].meaning === 'close');
  const symbols = isWide ? unnamed.map((column) => columnName(layout, column)) : qualified;
  const of = (name?: string): SeriesColumns => {
    if (isWide && name !== undefined)
      return { columns: { ...settled, close: unnamed[symbols.indexOf(name)] }, symbol: name, warnings: [] };
    const series = name === undefined ? first : columnsOf(name);
    return { ...series, columns: { ...series.columns, symbol } };
  };
  return { settled, numeric, symbols, areColumns: isWide, of };
}
