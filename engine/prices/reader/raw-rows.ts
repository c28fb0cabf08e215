import type { TaskContext } from '../../job/plan.ts';
import { alignedRows } from './aligned-rows.ts';
import type { Layout } from './layout.ts';
import { NumberColumn } from './number-column.ts';
import { isMissing, isNumber } from './number-text.ts';
import { valueRoles, type Columns, type ValueRole } from './options.ts';
import type { RowReport } from './row-report.ts';
import type { Cell, Sheet } from './sheet.ts';

/** The chosen columns of one series, in the file's order, before dates and decimal marks are settled. */
export interface RawRows {
  readonly lines: number[];
  readonly dates: Cell[];
  readonly clocks: Cell[] | undefined;
  readonly numbers: Partial<Record<ValueRole, NumberColumn>>;
  /** Every series that the symbol column names. */
  readonly symbols: string[];
}

const maxSymbols = 20_000;

/** Without a `symbol`, keeps the rows of the first symbol in the file. */
export function rawRows(
  sheet: Sheet,
  layout: Layout,
  columns: Columns,
  symbol: string | undefined,
  report: RowReport,
  context: TaskContext,
): RawRows {
  const { time = 0, clock, month, day, close } = columns;
  const read = valueRoles.flatMap((role) => {
    const column = columns[role];
    return column === undefined ? [] : [{ role, column, numbers: new NumberColumn() }];
  });
  const lines: number[] = [];
  const dates: Cell[] = [];
  const clocks: Cell[] = [];
  const symbols = new Set<string>();
  let wanted = symbol?.toLowerCase();
  let current = '';

  for (const { cells, line } of alignedRows(sheet, layout, columns, report, (share) =>
    context.progress(0.6 * share),
  )) {
    if (columns.symbol !== undefined) {
      // Some files name the symbol only where it changes. Requiring a price and a time skips footers.
      const named = cells[columns.symbol] ?? '';
      if (
        named !== '' &&
        named !== current &&
        isNumber(cells[close ?? 0] ?? '') &&
        !isMissing(cells[time] ?? '')
      ) {
        current = `${named}`;
        if (symbols.size < maxSymbols) symbols.add(current);
        wanted ??= current.toLowerCase();
      }
      if (current !== '' && current.toLowerCase() !== wanted) continue;
    }
    lines.push(line);
    dates.push(
      month === undefined
        ? (cells[time] ?? '')
        : `${cells[time]}-${cells[month]}-${day === undefined ? 1 : cells[day]}`,
    );
    if (clock !== undefined) clocks.push(cells[clock] ?? '');
    for (const { column, numbers } of read) numbers.add(cells[column] ?? '');
  }
  return {
    lines,
    dates,
    clocks: clock === undefined ? undefined : clocks,
    numbers: Object.fromEntries(read.map(({ role, numbers }) => [role, numbers])),
    symbols: [...new Map([...symbols].map((name) => [name.toLowerCase(), name])).values()],
  };
}
