import type { Heading } from './heading.ts';
import { inferPrices } from './infer-prices.ts';
import { columnName, sampleOf, type Layout } from './layout.ts';
import { eitherNumber } from './number-text.ts';
import { valueRoles, type Columns, type ReadOptions, type Role } from './options.ts';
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
  readonly symbol?: string;
}

/** From this rank up, a heading is a vague word plus a qualifier: "Value traded". */
const vagueRank = 31;

export const unnamedOf = ({ headings, numeric }: Unassigned): number[] =>
  numeric.filter((column) => headings[column].meaning === undefined);

/** The columns whose headings best match a role. One with values beats an empty one. */
function bestMatches(role: Role, among: readonly number[], { layout, headings }: Unassigned): number[] {
  const all = among.filter((column) => headings[column].meaning === role);
  const used = all.filter((column) => sampleOf(layout, column).some((cell) => eitherNumber(cell) > 0));
  // A symbol whose history starts late has no values in the sample, but still counts as a series.
  const live = all.filter(
    (column) =>
      used.length === 0 || used.includes(column) || (role === 'close' && headings[column].qualifier !== ''),
  );
  return live.filter((column) => live.every((other) => headings[column].rank <= headings[other].rank));
}

function candidatesOf({ layout, headings, settled, numeric }: Unassigned): number[] {
  const isFree = (column: number): boolean =>
    (sampleOf(layout, column).length === 0 || headings[column].meaning === 'splits') &&
    !Object.values(settled).includes(column);
  return [...headings.keys()].filter((column) => numeric.includes(column) || isFree(column));
}

const closesOf = (table: Unassigned): number[] =>
  table.settled.close === undefined
    ? bestMatches('close', candidatesOf(table), table)
    : [table.settled.close];

/** The symbols in headings such as "AAPL.Close", where there are several. */
export function qualifiedSeries(table: Unassigned): string[] {
  const names = [...new Set(closesOf(table).map((column) => table.headings[column].qualifier))];
  return names.length > 1 ? names : [];
}

/** The price columns that headings name: those of one of `qualifiedSeries`, or of the only series. */
export function pricesByHeading(table: Unassigned, symbol?: string): NamedPrices {
  const { layout, headings } = table;
  const candidates = candidatesOf(table);
  const qualifierOf = (column: number): string => headings[column]?.qualifier ?? '';
  const closes = closesOf(table);
  const symbols = qualifiedSeries(table);
  const qualifier = symbol ?? qualifierOf(closes[0]);
  const own = candidates.filter((column) => qualifier !== '' && qualifierOf(column) === qualifier);
  const common = candidates.filter((column) => !symbols.includes(qualifierOf(column)));

  const columns: Columns = {};
  for (const role of [...valueRoles, 'splits'] as const) {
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
  return { columns, symbol: isTicker ? qualifier : undefined };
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
  return {};
}
