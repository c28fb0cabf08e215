import { unwatched, type TaskContext } from '../../job/plan.ts';
import { InputError, quote } from '../../spec/input-error.ts';
import type { BarColumns } from '../../series/stocks.ts';
import { chooseSheet } from './choose-sheet.ts';
import { cleanBars, type Values } from './clean-bars.ts';
import { readHeadings } from './heading.ts';
import { columnName, type Layout } from './layout.ts';
import { decimalMark, votedMark } from './number-column.ts';
import { openFile } from './open-file.ts';
import { valueRoles, type Columns, type ReadOptions } from './options.ts';
import { pickName, Question } from './question.ts';
import { rawRows, type RawRows } from './raw-rows.ts';
import { assignRoles, numericColumns } from './roles.ts';
import { RowReport } from './row-report.ts';
import { sampledNumbers } from './sample-series.ts';
import type { Sheet } from './sheet.ts';
import { readTimes } from './time-column.ts';
import { timeRoles } from './time-roles.ts';
import { zoneOf } from './zones.ts';

/** What the reader made of a file, filled in as it goes, so that a preview has it even after a refusal. */
export interface Findings {
  layout?: Layout;
  columns?: Columns;
  sheets?: readonly string[];
  symbols?: readonly string[];
}

export interface PriceReading {
  readonly bars: BarColumns;
  readonly warnings: string[];
  readonly symbol: string | undefined;
  /** The file has an adjusted close that differs from its close. */
  readonly hasAdjusted: boolean;
}

function checkColumns(
  layout: Layout,
  columns: Columns,
  numeric: readonly number[],
  options: ReadOptions,
): void {
  if (columns.time === undefined) {
    const [first] = layout.sample[0].cells;
    throw new InputError(
      `No column holds dates that can be read: the first row starts with ${quote(first)}. Write dates as 2024-03-07, or name their column with --columns time=HEADING.`,
      'columns.time',
    );
  }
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

function readValues(
  sheet: Sheet,
  layout: Layout,
  raw: RawRows,
  options: ReadOptions,
  warnings: string[],
): Values {
  const { volume, ...prices } = raw.numbers;
  const otherColumns = sampledNumbers(layout, numericColumns(layout));
  const mark =
    options.decimal ?? decimalMark(Object.values(prices), otherColumns, sheet.favoursPoint, warnings);
  const values: Values = {};
  for (const role of valueRoles) values[role] = raw.numbers[role]?.values[mark];
  // Volumes may use other separators than prices do ("1,234,567" next to "12,5"), so they get their own vote.
  if (volume && volume.votes[mark] === 0) values.volume = volume.values[votedMark([volume]) ?? mark];
  return values;
}

function warnOfZone(layout: Layout, { time = 0, clock = time }: Columns, warnings: string[]): void {
  const zone = /\((.+)\)/.exec(layout.headings[clock])?.[1] ?? '';
  if (zoneOf(zone.toLowerCase())?.(0))
    warnings.push(`A heading names the zone ${zone}, but times that carry no zone were read as UTC.`);
}

/** Gives the right bars or throws an InputError. Whatever it had to drop or assume is in `warnings`. */
export function readPriceFile(
  content: Uint8Array | string,
  options: ReadOptions = {},
  context: TaskContext = unwatched,
  findings: Findings = {},
): PriceReading {
  const hasBars = (layout: Layout): boolean =>
    timeRoles(layout, readHeadings(layout.headings)).time !== undefined && numericColumns(layout).length > 0;
  const { sheet, layout, option, names } = chooseSheet(openFile(content), options, hasBars);
  Object.assign(findings, { layout, [option === 'sheet' ? 'sheets' : 'symbols']: names });

  const warnings: string[] = [];
  const assigned = assignRoles(layout, options, warnings);
  const { columns } = assigned;
  findings.columns = columns;
  if (assigned.symbols.length > 0) findings.symbols = assigned.symbols;
  checkColumns(layout, columns, assigned.numeric, options);

  const report = new RowReport(sheet.unit);
  const raw = rawRows(sheet, layout, columns, options.symbol, report, context);
  if (raw.symbols.length > 0) findings.symbols = raw.symbols;
  const named = (option === 'symbol' && sheet.name) || assigned.symbol;
  const symbol = raw.symbols.length > 0 ? pickName(raw.symbols, options.symbol, 'symbol') : named;

  const times = readTimes(raw.dates, raw.clocks, {
    dateOrder: options.dateOrder,
    from1904: sheet.from1904,
    warnings,
    placeOf: (row) => report.place(raw.lines[row]),
    progress: (share) => context.progress(0.6 + 0.3 * share),
  });
  warnOfZone(layout, columns, warnings);
  const values = readValues(sheet, layout, raw, options, warnings);
  const bars = cleanBars(
    raw,
    times,
    values,
    options.adjusted === true && columns.adjusted !== undefined,
    report,
  );
  const hasAdjusted =
    values.adjusted?.some((value, row) => value > 0 && value !== values.close?.[row]) ?? false;
  return { bars, warnings: [...warnings, ...report.sentences()], symbol, hasAdjusted };
}
