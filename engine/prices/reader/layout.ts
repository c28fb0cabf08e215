import { isClock, isDate } from './date-text.ts';
import { knownHeadings, readHeadings } from './heading.ts';
import { isMissing, isNumber } from './number-text.ts';
import {
  best,
  commonest,
  filledWidth,
  firstRows,
  isBlank,
  type Cell,
  type Row,
  type Sheet,
} from './sheet.ts';
import { untilTableEnd } from './table-end.ts';

/** Where a sheet's table starts, and what its columns are called. */
export interface Layout {
  /** One for each column; empty where the file gives none. */
  readonly headings: readonly string[];
  /** The first rows of data. */
  readonly sample: readonly Row[];
  /** A row with more cells than this has been split in the wrong places. */
  readonly width: number;
  /** Every row of the table. `onEnd` is told the line at which another table starts. */
  rows(progress?: (fraction: number) => void, onEnd?: (line: number) => void): Iterable<Row>;
}

const sampleRows = 400;
const surveyedColumns = 64;

const isValue = (cell: Cell): boolean => isNumber(cell) || isDate(cell) || isClock(cell);
const textsOf = ({ cells }: Row): string[] =>
  cells.map((cell) => `${cell}`.replace(/\s+/g, ' ').replace(/^# ?/, ''));

/** The first row that has values where most rows have them. */
function firstDataRow(rows: readonly Row[]): number {
  const values = rows.map(({ cells }) => cells.slice(0, surveyedColumns).map(isValue));
  const counts = Array.from(
    { length: surveyedColumns },
    (_, column) => values.filter((row) => row[column]).length,
  );
  const maxCount = Math.max(...counts);
  const valueColumns = counts.flatMap((count, column) => (count > maxCount / 2 ? [column] : []));
  const matches = values.map((row) => valueColumns.filter((column) => row[column]).length);
  const needed = Math.max(Math.min(2, valueColumns.length), valueColumns.length / 2, 1);
  const full = matches.findIndex((count) => count >= needed);
  if (full < 0) return rows.length;

  // A summary above the table can look like data, but then the real headings follow it.
  const headingScore = (at: number): number => (matches[at] > 0 ? 0 : knownHeadings(textsOf(rows[at])));
  const header = best(rows.slice(0, 60).keys(), headingScore) ?? 0;
  const isSummary =
    header > full &&
    headingScore(header) >= 2 &&
    matches.slice(0, header).filter((count) => count >= needed).length < 4 &&
    matches.slice(header).some((count) => count >= needed);
  let start = isSummary ? matches.findIndex((count, at) => at > header && count >= needed) : full;
  // Rows with gaps or damage at the top are data too, so that they get reported.
  const isPartial = (at: number): boolean =>
    matches[at] > 0 &&
    rows[at].cells.length > 1 &&
    (values[at][valueColumns[0]] || rows[at].cells.length === rows[start].cells.length) &&
    knownHeadings(textsOf(rows[at])) < 2;
  while (start > 0 && isPartial(start - 1)) start--;
  return start;
}

/** Lines headings up with the data, where the two were split differently. */
function aligned(split: string[], sample: readonly Row[], width: number): string[] {
  const { cells } = sample[0];
  const halves = split.findIndex(
    (name, at) => /^(?:adj|prev)\w*\.?$/i.test(name) && /^close$/i.test(split[at + 1] ?? ''),
  );
  const isCut =
    halves >= 0 && (filledWidth(split) > width || split.filter((name) => /^close$/i.test(name)).length > 1);
  const names = isCut ? split.toSpliced(halves, 2, `${split[halves]} ${split[halves + 1]}`) : split;
  if (names.length !== width - 1) return names;
  const timeAt = readHeadings(names).findIndex(({ meaning }) => meaning === 'time');
  if (timeAt >= 0 && isDate(cells[timeAt]))
    return isClock(cells[timeAt + 1] ?? '') ? names.toSpliced(timeAt + 1, 0, '') : names;
  // R writes no heading over its row names.
  return timeAt < 0 || isDate(cells[timeAt + 1] ?? '') ? ['', ...names] : names;
}

/** Joins headings that are stacked over several rows, such as a field above a symbol. */
function headingsOf(above: readonly Row[], width: number): string[] {
  const rows = above.slice(-8).map(textsOf);
  const isWide = (names: string[]): boolean =>
    names.filter((name) => name !== '').length >= Math.min(width, Math.max(2, width / 2));
  const score = (at: number): number => knownHeadings(rows[at]) + (isWide(rows[at]) ? 1.5 : 0) + at / 100;
  const main = best(rows.keys(), score);
  if (
    main === undefined ||
    (!isWide(rows[main]) && filledWidth(rows[main]) < width - 1 && knownHeadings(rows[main]) < 2)
  )
    return [];

  const own = readHeadings(rows[main]);
  const repeats =
    new Set(rows[main].filter((name) => name !== '')).size < rows[main].filter((name) => name !== '').length;
  const stacked = rows.filter(
    (names, at) =>
      at >= main ||
      (at === main - 1 &&
        names.slice(1).some((name) => name !== '') &&
        (repeats || (isWide(names) && names.length === rows[main].length))),
  );
  // A merged cell names all the columns under it.
  const spread = stacked.map((names) =>
    names === rows[main] || !repeats || isBlank(names.slice(1))
      ? names
      : rows[main].map((_, column) => names.slice(0, column + 1).findLast((name) => name !== '') ?? ''),
  );
  return rows[main].map((name, column) => {
    const parts = spread
      .map((names) => names[column] ?? '')
      .filter((part) => !isMissing(part) && !/^Unnamed: /.test(part));
    // Above the date column, pandas writes the names of the heading levels: "Price", "Ticker", "Date".
    const time =
      own[column].meaning === 'time'
        ? name
        : parts.find((part) => readHeadings([part])[0].meaning === 'time');
    return time ?? [...new Set(parts)].join(' ');
  });
}

/** Undefined when the sheet has no rows of values. */
export function findLayout(sheet: Sheet): Layout | undefined {
  const rows = firstRows(sheet.rows(), sampleRows);
  const start = rows[0]?.line === 0 ? 1 : firstDataRow(rows);
  if (start >= rows.length) return undefined;
  const above = rows.slice(0, start);
  const roughHeadings = headingsOf(above, filledWidth(rows[start].cells));
  const sample = [...untilTableEnd(rows.slice(start), roughHeadings)];
  const dataWidth =
    commonest(sample.map(({ cells }) => filledWidth(cells)).filter((count) => count > 1)) || 1;
  const names = aligned(headingsOf(above, dataWidth), sample, dataWidth);
  const modalWidth = commonest(sample.map(({ cells }) => cells.length));
  // Extra cells on a text line mean a bad split. In a worksheet they are only notes beside the table.
  const width =
    sheet.unit === 'line' && names.length > 0 ? names.length : Math.max(names.length, dataWidth, modalWidth);
  function* rowsFromStart(progress?: (fraction: number) => void): Generator<Row> {
    for (const row of sheet.rows(progress)) if (row.line >= sample[0].line) yield row;
  }
  return {
    headings: Array.from({ length: width }, (_, column) => names[column] ?? ''),
    sample,
    width,
    rows: (progress, onEnd) => untilTableEnd(rowsFromStart(progress), roughHeadings, onEnd),
  };
}

export const columnName = ({ headings }: Layout, column: number): string =>
  headings[column] || `column ${column + 1}`;

const columnSamples = new WeakMap<Layout, Cell[][]>();

/** The sample's cells in one column, without the missing ones. Kept, since each series of a wide file asks. */
export function sampleOf(layout: Layout, column: number): readonly Cell[] {
  const known = columnSamples.get(layout) ?? [];
  columnSamples.set(layout, known);
  return (known[column] ??= layout.sample
    .map(({ cells }) => cells[column] ?? '')
    .filter((cell) => !isMissing(cell)));
}

export const mostly = (cells: readonly Cell[], test: (cell: Cell) => boolean): boolean =>
  cells.filter(test).length > cells.length / 2;
