import { blockOf } from './date-blocks.ts';
import type { Heading } from './heading.ts';
import { inferPrices } from './infer-prices.ts';
import { columnName, sampleOf, type Layout } from './layout.ts';
import { eitherNumber } from './number-text.ts';
import { barRoles, valueRoles, type Columns, type ReadOptions, type Role } from './options.ts';
import { fitsRole } from './role-checks.ts';
import { sampleSeries } from './sample-series.ts';

/** A table whose time columns are known, and whose price columns are not yet. */
export interface Unassigned {
  readonly layout: Layout;
  readonly headings: readonly Heading[];
  /** The roles that are settled. */
  readonly settled: Columns;
  /** The numeric columns with no role yet. */
  readonly numeric: readonly number[];
  /** The columns with no role yet that are numeric or, so far, empty. */
  readonly candidates: readonly number[];
  /** Where each block starts, if several with their own dates stand side by side. */
  readonly starts: readonly number[];
}

export const unnamedOf = ({ headings, numeric }: Unassigned): number[] =>
  numeric.filter((column) => headings[column].meaning === undefined);

/** The columns whose headings best match a role. One with values beats an empty one. */
export function bestMatches(
  role: Role,
  among: readonly number[],
  { layout, headings }: Unassigned,
): number[] {
  const all = among.filter((column) => headings[column].meaning === role);
  const used = new Set(
    all.filter((column) => sampleOf(layout, column).some((cell) => eitherNumber(cell) > 0)),
  );
  // A symbol whose history starts late has no values in the sample, but still counts as a series.
  const startsLate = (column: number): boolean =>
    (role === 'close' || role === 'adjusted') && headings[column].qualifier !== '';
  const live = all.filter((column) => used.size === 0 || used.has(column) || startsLate(column));
  const rank = Math.min(...live.map((column) => headings[column].rank));
  return live.filter((column) => headings[column].rank === rank);
}

/**
 * The columns that go with a close: those that the headings name and the values bear out.
 * @param others The qualifiers of the other series in the table, whose columns are not this one's.
 */
export function pricesByHeading(
  table: Unassigned,
  close: number | undefined,
  others: ReadonlySet<string>,
  warnings: string[],
): Columns {
  const { layout, headings, settled, starts } = table;
  const qualifier = close === undefined ? '' : headings[close].qualifier;
  const isOwn = (column: number): boolean => qualifier !== '' && headings[column].qualifier === qualifier;
  const candidates = table.candidates.filter(
    (column) =>
      column !== close &&
      blockOf(starts, column) === blockOf(starts, close) &&
      (isOwn(column) || !others.has(headings[column].qualifier)),
  );
  const columns: Columns = { close };
  for (const role of [...valueRoles, 'splits'] as const) {
    if (role === 'close' || role in settled) continue;
    const named = candidates.filter((column) => headings[column].meaning === role);
    const fitting = named.filter(
      (column) =>
        close === undefined ||
        fitsRole(layout, role, column, close, headings[column].isPartial && !isOwn(column)),
    );
    columns[role] =
      bestMatches(role, fitting.filter(isOwn), table).at(0) ?? bestMatches(role, fitting, table).at(0);
    if (columns[role] === undefined && named.length > 0) {
      warnings.push(
        `Did not take ${columnName(layout, named[0])} as the ${role === 'adjusted' ? 'adjusted close' : role}: its values do not fit the close.`,
      );
    }
  }
  return columns;
}

export function inferredWarning(layout: Layout, columns: Columns): string {
  const descriptions = valueRoles.flatMap((role) =>
    columns[role] === undefined ? [] : `${columnName(layout, columns[role])} as ${role}`,
  );
  return `The headings do not name every price. Going by the values, took ${descriptions.join(', ')}.`;
}

/** Infers from their values the price columns that no heading names. Undefined when the values do not tell. */
export function pricesByValue(table: Unassigned, named: Columns, options: ReadOptions): Columns | undefined {
  const { layout, settled, numeric } = table;
  const unnamed = unnamedOf(table);
  const hasClose = named.close !== undefined;
  if (unnamed.length === 0 || (hasClose && (named.high !== undefined || unnamed.length < 2)))
    return undefined;

  const bar = barRoles.filter((role) => named[role] !== undefined);
  const open = numeric.filter(
    (column) => unnamed.includes(column) || bar.some((role) => named[role] === column),
  );
  const hasHeadings = unnamed.every((column) => layout.headings[column] !== '');
  const inferred = inferPrices(sampleSeries(layout, open.slice(0, 64), settled, options), hasHeadings);
  return inferred && bar.every((role) => inferred[role] === named[role])
    ? { ...inferred, volume: named.volume ?? inferred.volume }
    : undefined;
}
