import { refuse } from '../../spec/input-error.ts';
import { didYouMean } from '../../spec/suggest.ts';
import { isClock, isDate } from './date-text.ts';
import { fold } from './fold.ts';
import { readHeadings, type Heading } from './heading.ts';
import { inferPrices } from './infer-prices.ts';
import { columnName, mostly, sampleOf, type Layout } from './layout.ts';
import { eitherNumber, isNumber } from './number-text.ts';
import { bareNumber } from './numeric-times.ts';
import { roles, type Columns, type ReadOptions, type Role } from './options.ts';
import { listed, pickName } from './question.ts';
import { sampleSeries } from './sample-series.ts';
import { best } from './sheet.ts';
import { timeRoles } from './time-roles.ts';

export interface Assignment {
  readonly columns: Columns;
  /** Columns of numbers that could be the close. */
  readonly numeric: readonly number[];
  /** The series that stand side by side in the file, and the one taken. */
  readonly symbols: readonly string[];
  readonly symbol?: string;
}

const priceRoles = ['open', 'high', 'low', 'close', 'adjusted', 'volume'] as const;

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

/** Decides what each column is: by the user's word, then by its heading, then by its values. */
export function assignRoles(layout: Layout, options: ReadOptions, warnings: string[]): Assignment {
  const chosen = chosenColumns(layout, options);
  const headings = readHeadings(layout.headings);
  const times = timeRoles(layout, headings);
  const found: Columns = chosen.time === undefined || chosen.time === times.time ? times : {};
  const taken = Object.values({ ...found, ...chosen });
  const numeric = numericColumns(layout).filter(
    (column) => headings[column].meaning !== 'time' && !taken.includes(column),
  );

  const claims = (role: Role, among: readonly number[]): number[] => {
    const all = among.filter((column) => headings[column].meaning === role);
    const used =
      role === 'volume'
        ? all.filter((column) => sampleOf(layout, column).some((cell) => eitherNumber(cell) > 0))
        : [];
    const live = used.length > 0 ? used : all;
    return live.filter((column) => live.every((other) => headings[column].rank <= headings[other].rank));
  };
  // A series that starts late has nothing in the sample, and still counts.
  const candidates = [...headings.keys()].filter(
    (column) =>
      numeric.includes(column) || (!taken.includes(column) && sampleOf(layout, column).length === 0),
  );
  const filled = claims('close', numeric);
  const closes =
    'close' in chosen
      ? []
      : claims('close', candidates).filter(
          (column) => filled.length === 0 || filled.includes(column) || headings[column].qualifier !== '',
        );
  const symbols = closes.length > 1 ? [...new Set(closes.map((column) => headings[column].qualifier))] : [];
  const symbol =
    symbols.length > 1
      ? pickName(symbols, options.symbol, 'symbol')
      : headings[chosen.close ?? filled[0]]?.qualifier;
  for (const role of priceRoles) {
    const same = candidates.filter((column) => headings[column].qualifier === symbol);
    const own = symbol ? claims(role, same) : [];
    const rest =
      symbols.length > 1
        ? candidates.filter((column) => !symbols.includes(headings[column].qualifier))
        : numeric;
    const columns = own.length > 0 ? own : claims(role, rest);
    found[role] = columns[0];
    if (role === 'close' && columns.length > 1 && !('close' in chosen)) found.close = undefined;
  }

  const unnamed = numeric.filter((column) => headings[column].meaning === undefined);
  if (closes.length === 0 && !('close' in chosen)) {
    const unclaimed = numeric.filter(
      (column) => unnamed.includes(column) || [found.open, found.high, found.low].includes(column),
    );
    const inferred =
      found.adjusted === undefined
        ? inferPrices(sampleSeries(layout, unclaimed, { ...found, ...chosen }, options))
        : { close: found.adjusted, adjusted: undefined };
    if (
      inferred?.close !== undefined &&
      (unnamed.includes(inferred.close) || inferred.close === found.adjusted)
    ) {
      Object.assign(found, inferred, { volume: found.volume ?? inferred.volume });
      const told = priceRoles.flatMap((role) =>
        inferred[role] === undefined ? [] : `${columnName(layout, inferred[role])} as ${role}`,
      );
      if (numeric.length > 1)
        warnings.push(`No heading names the close. Going by the values, took ${told.join(', ')}.`);
    } else if (options.symbol !== undefined && unnamed.length > 1) {
      const names = unnamed.map((column) => columnName(layout, column));
      found.close = unnamed[names.indexOf(pickName(names, options.symbol, 'symbol'))];
    }
  }
  // In "Close (USD)" and "Daily close" the extra word is no symbol.
  const isTicker = (word = ''): boolean =>
    symbols.length > 1 || (/^[A-Z\d.]+$/.test(word) && !/[([]/.test(layout.headings[found.close ?? 0]));
  const columns = { ...found, ...chosen };
  if (!('symbol' in chosen)) columns.symbol = symbolColumn(layout, headings, columns);
  return {
    columns,
    numeric,
    symbols: symbols.length > 1 ? symbols : [],
    symbol: isTicker(symbol) ? symbol : undefined,
  };
}
