import { InputError } from '../../spec/input-error.ts';
import { chooseSheet } from './choose-sheet.ts';
import { alignedRows } from './aligned-rows.ts';
import { readHeadings } from './heading.ts';
import { columnName, type Layout } from './layout.ts';
import { decimalMark, NumberColumn } from './number-column.ts';
import { openFile, type PriceSource } from './open-file.ts';
import type { ReadOptions } from './options.ts';
import { Question } from './question.ts';
import { chosenColumns, numericColumns } from './roles.ts';
import { RowReport } from './row-report.ts';
import { timeRoles } from './time-roles.ts';

function returnsColumn(layout: Layout, options: ReadOptions): number {
  const { close } = chosenColumns(layout, options);
  if (close !== undefined) return close;
  const times = Object.values(timeRoles(layout, readHeadings(layout.headings)));
  const numeric = numericColumns(layout).filter((column) => !times.includes(column));
  const named = numeric.filter((column) => /return|^(?:log.?)?rets?$/i.test(layout.headings[column]));
  if (numeric.length === 1 || named.length === 1) return named[0] ?? numeric[0];
  if (numeric.length === 0) throw new InputError('No column holds numbers.');
  const choices = numeric.map((column) => ({ value: `${column + 1}`, label: columnName(layout, column) }));
  throw new Question('It is not clear which column holds the returns.', 'column', choices);
}

/** One column of numbers as it stands, in the file's order. It needs no dates and no heading. */
export function readReturns(
  content: PriceSource,
  options: ReadOptions = {},
): { returns: Float64Array; warnings: string[] } {
  const { sheet, layout } = chooseSheet(
    openFile(content),
    options,
    (table) => numericColumns(table).length > 0,
  );
  const column = returnsColumn(layout, options);
  const report = new RowReport(sheet.unit);
  const numbers = new NumberColumn();
  const lines: number[] = [];
  for (const { cells, line } of alignedRows(sheet, layout, [{ close: column }], report, () => {})) {
    numbers.add(cells[column] ?? '');
    lines.push(line);
  }
  const warnings: string[] = [];
  // Returns are small, so an ambiguous comma is a decimal mark, not a thousands separator.
  const mark =
    options.decimal ??
    (numbers.ambiguous?.text.includes(',') && numbers.votes.point === 0
      ? 'comma'
      : decimalMark([numbers], [], true, warnings));
  const returns = numbers.values[mark].filter((value, row) => {
    if (Number.isNaN(value)) report.add('Dropped # with no readable return', lines[row], numbers.fault(row));
    return !Number.isNaN(value);
  });
  return { returns, warnings: [...warnings, ...report.sentences()] };
}
