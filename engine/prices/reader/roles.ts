import { refuse } from '../../spec/input-error.ts';
import { didYouMean } from '../../spec/suggest.ts';
import { blockStarts, timesOfBlock } from './date-blocks.ts';
import { fold } from './fold.ts';
import { readHeadings, withTickers } from './heading.ts';
import { mostly, sampleOf, type Layout } from './layout.ts';
import { eitherNumber, isMissing, isNumber } from './number-text.ts';
import { roles, type Columns, type ReadOptions } from './options.ts';
import { listed } from './question.ts';
import { seriesAmong, type SeriesColumns, type TableSeries } from './series-columns.ts';
import { symbolColumn } from './symbol-column.ts';
import { timeRoles } from './time-roles.ts';

export interface Assignment extends TableSeries {
  /** The time columns, and those that the user named. */
  readonly settled: Columns;
  /** Columns of numbers that could be the close. */
  readonly numeric: readonly number[];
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

/** A column that only counts the rows. A printout may skip its middle ones. */
export function isCounter(layout: Layout, column: number): boolean {
  const numbers = sampleOf(layout, column).map(eitherNumber);
  const mayBeCounter = /^(?:$|[,;])/.test(layout.headings[column]) && numbers.length >= 5 && numbers[0] <= 1;
  if ((column > 0 || layout.width === 1) && !mayBeCounter) return false;
  const jumps = numbers.slice(1).filter((value, row) => Math.abs(value - numbers[row]) !== 1);
  return (
    numbers.length > 1 &&
    jumps.length <= (layout.headings[0] === '' && numbers[0] === 0 && numbers.length > 3 ? 1 : 0)
  );
}

/** Columns of numbers, less any that only counts the rows. */
export const numericColumns = (layout: Layout): number[] =>
  [...layout.headings.keys()].filter(
    (column) => mostly(sampleOf(layout, column), isNumber) && !isCounter(layout, column),
  );

/** Of some columns that are empty in the sample, those with numbers further down, such as a stock that lists late. */
function filledLater(layout: Layout, empty: readonly number[]): number[] {
  const unseen = new Set(empty);
  const filled: number[] = [];
  for (const { cells } of unseen.size > 0 ? layout.rows() : []) {
    for (const column of unseen) {
      const cell = cells[column] ?? '';
      if (cell === '' || isMissing(cell) || cell === layout.headings[column]) continue;
      unseen.delete(column);
      if (isNumber(cell)) filled.push(column);
    }
    if (unseen.size === 0) break;
  }
  return filled;
}

/**
 * Assigns each column a role: from the user's options, then from its heading, then from its values.
 * @param asked The symbols that the user asked for.
 */
export function assignRoles(layout: Layout, options: ReadOptions, asked: readonly string[]): Assignment {
  const chosen = chosenColumns(layout, options);
  const written = readHeadings(layout.headings);
  const times = timeRoles(layout, written);
  const keepsTimes = !('time' in chosen) || (chosen.time !== undefined && chosen.time === times.time);
  const settled = { ...(keepsTimes ? times : {}), ...chosen };
  const free = [...written.keys()].filter((column) => !Object.values(settled).includes(column));
  const filled = numericColumns(layout).filter((column) => free.includes(column));
  const empty = free.filter(
    (column) => layout.headings[column] !== '' && sampleOf(layout, column).length === 0,
  );
  const headings = withTickers(layout.headings, written, [...filled, ...empty]);

  // Looking further down costs a second pass, which a table with a plain close can do without.
  const hasPlainClose = headings.some(({ meaning, isPartial }) => meaning === 'close' && !isPartial);
  const isSought = (column: number): boolean =>
    headings[column].meaning === undefined && (!hasPlainClose || asked.includes(layout.headings[column]));
  const numeric = [...filled, ...filledLater(layout, empty.filter(isSought))]
    .filter((column) => headings[column].meaning !== 'time')
    .sort((a, b) => a - b);
  const candidates = free.filter(
    (column) => numeric.includes(column) || empty.includes(column) || headings[column].meaning === 'splits',
  );

  const starts = keepsTimes ? blockStarts(layout, written, [...numeric, chosen.close ?? -1], times) : [];
  const table = { layout, headings, settled, numeric, candidates, starts };
  let series = seriesAmong(table, options, asked);
  const warnings: string[] = [];
  const taken = { ...series.of(series.symbols.at(0)).columns, ...settled };
  const symbol = 'symbol' in chosen ? chosen.symbol : symbolColumn(layout, headings, taken, asked, warnings);
  // Where the rows name the series, the columns do not.
  if (symbol !== undefined && series.areColumns) series = { ...seriesAmong(table, options, []), symbols: [] };
  const of = (name?: string): SeriesColumns => {
    const found = series.of(name);
    return {
      ...found,
      columns: {
        ...found.columns,
        ...settled,
        ...timesOfBlock(starts, settled, found.columns.close),
        symbol,
      },
      warnings: [...found.warnings, ...warnings],
    };
  };
  return { ...series, settled, numeric, of };
}
