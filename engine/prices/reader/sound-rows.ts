import { InputError } from '../../spec/input-error.ts';
import type { Layout } from './layout.ts';
import { checkRows } from './limits.ts';
import { isNumber } from './number-text.ts';
import type { RowReport } from './row-report.ts';
import { commonest, filledWidth, type Row, type Sheet } from './sheet.ts';

/** The rows of the table, less those whose cells cannot be trusted to stand under their headings. */
export function* soundRows(
  sheet: Sheet,
  layout: Layout,
  lastPrice: number,
  report: RowReport,
  progress: (fraction: number) => void,
): Generator<Row> {
  const firstLine = layout.sample[0].line;
  const usual = Math.min(layout.width, commonest(layout.sample.map(({ cells }) => cells.length)));
  let count = 0;
  let wide = 0;
  for (const row of sheet.rows(progress)) {
    const { cells, line } = row;
    if (line < firstLine) continue;
    checkRows(++count);
    if (sheet.unit !== 'line') yield row;
    else if (cells.length > layout.width && cells.slice(layout.width).some(isNumber)) {
      report.add('Dropped # with more cells than the table has columns', line);
      wide++;
    } else if (cells.length < usual && cells.length <= lastPrice + 1 && filledWidth(cells) > 1) {
      report.add('Dropped # cut short', line);
    } else yield row;
  }
  if (wide > Math.max(1, count / 5)) {
    throw new InputError(
      `${report.sentences()[0].replace('Dropped', 'The file has')} A number or date that holds the separator must be in quotes.`,
    );
  }
}
