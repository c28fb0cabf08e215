import { InputError, quote } from '../../spec/input-error.ts';
import { readHeadings } from './heading.ts';
import { columnName, mostly, sampleOf, type Layout } from './layout.ts';
import { isNumber } from './number-text.ts';
import type { Columns, ReadOptions } from './options.ts';
import { Question } from './question.ts';
import { looksLikeReturns } from './role-checks.ts';
import { isCounter } from './roles.ts';

function refuseReturns(layout: Layout, { close }: Columns, numeric: readonly number[]): void {
  const among = close === undefined ? numeric : [close];
  const returns = among.filter((column) => looksLikeReturns(sampleOf(layout, column)));
  if (returns.length <= among.length / 2) return;
  throw new InputError(
    `The file seems to hold returns, not prices: ${columnName(layout, returns[0])} swings above and below 0. To fit a model to them, use meander fit and add --returns.`,
    'file',
  );
}

/** Rows are numbered only when the file has no dates, never in place of dates that cannot be read. */
function refuseUnreadDates(layout: Layout, columns: Columns, options: ReadOptions): void {
  if (columns.time !== undefined || options.columns?.time === 'none') return;
  const headings = readHeadings(layout.headings);
  const suspect = headings.findIndex(({ meaning }, column) => {
    const cells = sampleOf(layout, column);
    if (Object.values(columns).includes(column) || cells.length === 0 || isCounter(layout, column))
      return false;
    return (
      ['time', 'year', 'month', 'day'].includes(meaning ?? '') ||
      (meaning === undefined && mostly(cells, (cell) => !isNumber(cell) && /\p{Nd}/u.test(`${cell}`)))
    );
  });
  if (suspect < 0 && layout.sample.length > 1) return;
  const example = suspect < 0 ? layout.sample[0].cells[0] : sampleOf(layout, suspect)[0];
  throw new InputError(
    `No column holds dates that can be read: ${columnName(layout, Math.max(0, suspect))} starts with ${quote(example)}. Write dates as 2024-03-07, name their column with --columns time=HEADING, or number the rows with --columns time=none.`,
    'columns.time',
  );
}

/** Throws unless the columns make bars. */
export function checkColumns(
  layout: Layout,
  columns: Columns,
  numeric: readonly number[],
  options: ReadOptions,
): void {
  refuseReturns(layout, columns, numeric);
  refuseUnreadDates(layout, columns, options);
  if (columns.close === undefined) {
    if (numeric.length === 0)
      throw new InputError('No column holds prices: nothing beside the dates is a number.');
    const choices = numeric.map((column) => ({ value: `${column + 1}`, label: columnName(layout, column) }));
    throw new Question('It is not clear which column holds the closing price.', 'columns.close', choices);
  }
  if (
    options.adjusted &&
    columns.adjusted === undefined &&
    readHeadings(layout.headings)[columns.close].meaning !== 'adjusted'
  ) {
    throw new InputError('The adjusted close was asked for, but the file has no such column.', 'adjusted');
  }
}
