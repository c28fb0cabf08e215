import type { Heading } from './heading.ts';
import { inferPrices } from './infer-prices.ts';
import { columnName, sampleOf, type Layout } from './layout.ts';
import { eitherNumber } from './number-text.ts';
import { valueRoles, type Columns, type ReadOptions, type ValueRole } from './options.ts';
import { pickName } from './question.ts';
import { sampleSeries } from './sample-series.ts';

/** A table whose time columns are known, and whose price columns are not yet. */
export interface Unassigned {
  readonly layout: Layout;
  readonly headings: readonly Heading[];
  /** The roles that are settled. */
  readonly settled: Columns;
  /** The numeric columns with no role yet. */
  readonly numeric: readonly number[];
}

export interface NamedPrices {
  readonly columns: Columns;
  /** The series that stand side by side in the file. */
  readonly symbols: readonly string[];
  readonly symbol?: string;
}

/** From this rank up, a heading is a vague word plus a qualifier: "Value traded". */
const vagueRank = 31;

const unnamedOf = ({ headings, numeric }: Unassigned): number[] =>
  numeric.filter((column) => headings[column].meaning === undefined);

/** The columns whose headings best match a role. One with values beats an empty one. */
function bestMatches(role: ValueRole, among: readonly number[], { layout, headings }: Unassigned): number[] {
  const all = among.filter((column) => headings[column].meaning === role);
  const used = all.filter((column) => sampleOf(layout, column).some((cell) => eitherNumber(cell) > 0));
  // A symbol whose history starts late has no values in the sample, but still counts as a series.
  const live = all.filter(
    (column) =>
      used.length === 0 || used.includes(column) || (role === 'close' && headings[column].qualifier !== ''),
  );
  return live.filter((column) => live.every((other) => headings[column].rank <= headings[other].rank));
}

/** The price columns that headings name. Where several symbols stand side by side, it takes one or asks. */
export function pricesByHeading(table: Unassigned, options: ReadOptions): NamedPrices {
  const { layout, headings, settled, numeric } = table;
  const isEmpty = (column: number): boolean =>
    sampleOf(layout, column).length === 0 && !Object.values(settled).includes(column);
  const candidates = [...headings.keys()].filter((column) => numeric.includes(column) || isEmpty(column));
  const qualifierOf = (column: number): string => headings[column]?.qualifier ?? '';

  const closes = settled.close === undefined ? bestMatches('close', candidates, table) : [settled.close];
  const names = [...new Set(closes.map(qualifierOf))];
  const symbols = names.length > 1 ? names : [];
  const qualifier = symbols.length > 0 ? pickName(symbols, options.symbol, 'symbol') : (names[0] ?? '');
  const own = candidates.filter((column) => qualifier !== '' && qualifierOf(column) === qualifier);
  const common = candidates.filter((column) => !symbols.includes(qualifierOf(column)));

  const columns: Columns = {};
  for (const role of valueRoles) {
    const matches =
      [bestMatches(role, own, table), bestMatches(role, common, table)].find(({ length }) => length > 0) ??
      [];
    const isAmbiguous = (): boolean =>
      matches.length > 1 ||
      (headings[matches[0]].rank >= vagueRank &&
        unnamedOf(table).some((column) => new Set(sampleOf(layout, column)).size > 1));
    if (matches.length > 0 && !(role === 'close' && isAmbiguous())) columns[role] = matches[0];
  }
  // In "Close (USD)" and "Daily close" the extra word is no symbol.
  const isTicker =
    symbols.length > 0 || (/^[A-Z\d.]+$/.test(qualifier) && !/[([]/.test(layout.headings[closes[0]]));
  return { columns, symbols, symbol: isTicker ? qualifier : undefined };
}

/** Infers from their values the price columns that no heading names, and warns of what it assumed. */
export function pricesByValue(
  table: Unassigned,
  named: Columns,
  options: ReadOptions,
  warnings: string[],
): Columns {
  const { layout, headings, settled, numeric } = table;
  const unnamed = unnamedOf(table);
  const withWarning = (columns: Columns): Columns => {
    const descriptions = valueRoles.flatMap((role) =>
      columns[role] === undefined ? [] : `${columnName(layout, columns[role])} as ${role}`,
    );
    if (numeric.length > 1)
      warnings.push(
        `The headings do not name every price. Going by the values, took ${descriptions.join(', ')}.`,
      );
    return columns;
  };
  const hasClose = named.close !== undefined;
  if ('close' in settled || (hasClose && (named.high !== undefined || unnamed.length < 2))) return {};
  if (!hasClose && numeric.some((column) => headings[column].meaning === 'close')) return {};
  if (!hasClose && named.adjusted !== undefined)
    return withWarning({ close: named.adjusted, adjusted: undefined });

  const bar = (['open', 'high', 'low', 'close'] as const).filter((role) => named[role] !== undefined);
  const open = numeric.filter(
    (column) => unnamed.includes(column) || bar.some((role) => named[role] === column),
  );
  const inferred = unnamed.length > 0 ? inferPrices(sampleSeries(layout, open, settled, options)) : undefined;
  if (inferred && bar.every((role) => inferred[role] === named[role]))
    return withWarning({ ...inferred, volume: named.volume ?? inferred.volume });
  if (hasClose || options.symbol === undefined || unnamed.length < 2) return {};
  const names = unnamed.map((column) => columnName(layout, column));
  return { close: unnamed[names.indexOf(pickName(names, options.symbol, 'symbol'))] };
}
