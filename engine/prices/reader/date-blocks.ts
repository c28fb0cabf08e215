import { isDate } from './date-text.ts';
import { fold } from './fold.ts';
import type { Heading } from './heading.ts';
import { mostly, sampleOf, type Layout } from './layout.ts';
import type { Columns } from './options.ts';

/** pandas and R number a repeated heading: `Date.1`. */
const stemOf = (heading: string): string => fold(heading.replace(/[._ ]*\d+$/, ''));

/**
 * Where tables stand side by side, each with its own dates, as in `Date, AAPL, Date, MSFT`: the column of dates at
 * which each starts. Otherwise empty.
 */
export function blockStarts(
  layout: Layout,
  headings: readonly Heading[],
  numeric: readonly number[],
  { time, month }: Columns,
): number[] {
  if (time === undefined || month !== undefined) return [];
  const isQualified = (column: number): boolean =>
    headings[column].meaning === 'time' && headings[column].isPartial;
  const isAlike = (column: number): boolean =>
    stemOf(layout.headings[column]) === stemOf(layout.headings[time]) ||
    (isQualified(column) && isQualified(time));
  const dated = [...headings.keys()].filter(
    (column) =>
      column === time ||
      (isAlike(column) && (headings[column].meaning === 'time' || mostly(sampleOf(layout, column), isDate))),
  );
  const isPrice = (column: number): boolean =>
    ['close', 'adjusted'].includes(headings[column].meaning ?? 'close');
  const starts = dated.filter((start, at) =>
    numeric.some((column) => column > start && column < (dated[at + 1] ?? Infinity) && isPrice(column)),
  );
  return starts.length > 1 ? starts : [];
}

/** The start of the block that a column is in. */
export const blockOf = (starts: readonly number[], column: number | undefined): number | undefined =>
  starts.findLast((start) => start <= (column ?? -1));

/** The time columns that go with a close: `times`, moved along to its block. */
export function timesOfBlock(starts: readonly number[], times: Columns, close: number | undefined): Columns {
  const start = blockOf(starts, close);
  if (start === undefined || times.time === undefined) return {};
  const { clock } = times;
  return { time: start, clock: clock === undefined ? clock : start + clock - (blockOf(starts, clock) ?? 0) };
}
