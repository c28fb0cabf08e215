import { isClock, isDate } from './date-text.ts';
import { knownHeadings, readHeadings } from './heading.ts';
import { isMissing } from './number-text.ts';
import { bareNumber, numericTimes } from './numeric-times.ts';
import { best, filledWidth, isBlank, type Cell, type Row } from './sheet.ts';

export const textsOf = ({ cells }: Row): string[] =>
  cells.map((cell) => `${cell}`.replace(/\s+/g, ' ').replace(/^# ?/, ''));

const timeAmong = (names: readonly string[]): number =>
  readHeadings(names).findIndex(({ meaning }) => meaning === 'time');

/** Mends an "Adj Close" that a split at spaces has cut in two. */
function rejoined(names: string[], width: number): string[] {
  const halves = names.findIndex(
    (name, at) => /^(?:adj|prev)\w*\.?$/i.test(name) && /^close$/i.test(names[at + 1] ?? ''),
  );
  // Without a heading for the dates, there should be one heading fewer than columns.
  const isCut =
    halves >= 0 &&
    (filledWidth(names) + Number(timeAmong(names) < 0 && names[0] !== '') > width ||
      names.filter((name) => /^close$/i.test(name)).length > 1);
  return isCut ? names.toSpliced(halves, 2, `${names[halves]} ${names[halves + 1]}`) : names;
}

/** A printout writes "Close" once above "AAPL MSFT". This repeats it above each. */
function spreadOver(groups: string[], members: readonly string[] = []): string[] {
  // The first cell of each row may be the name of its level.
  for (const lead of [0, 1]) {
    const size = (members.length - lead) / (groups.length - lead);
    const repeats = (): boolean =>
      members.slice(lead).every((name, at) => name === members[lead + (at % size)]);
    if (groups.length - lead > 1 && Number.isInteger(size) && size > 1 && !groups.includes('') && repeats())
      return [
        ...groups.slice(0, lead),
        ...groups.slice(lead).flatMap((name) => Array<string>(size).fill(name)),
      ];
  }
  return groups;
}

/** pandas prints no heading above its index, but may name the index on a line of its own below the headings. */
function asPrinted(rows: readonly string[][], width: number): string[][] {
  const spread = rows.map((names, at) => spreadOver(names, rows[at + 1]));
  const index = spread.at(-1)?.filter((name) => name !== '...');
  if (index?.length !== 1 || width < 2) return spread;
  const levels = spread.slice(0, -1);
  if (levels.length === 0)
    return timeAmong(index) === 0 ? [[...index, ...Array<string>(width - 1).fill('')]] : spread;
  const isShort = (names: string[]): boolean =>
    names.length < width && names.length >= width - 2 && timeAmong(names.slice(0, 1)) < 0;
  if (!isShort(levels[levels.length - 1])) return spread;
  return levels.map((names, at) =>
    isShort(names) ? [at === levels.length - 1 ? index[0] : '', ...names] : names,
  );
}

/** Joins headings that are stacked over several rows, such as a field above a symbol. */
function unstacked(rows: readonly string[][], width: number): string[] {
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

const isTime = (cell: Cell): boolean => isDate(cell) || numericTimes([bareNumber(cell)]) !== undefined;

/** Lines headings up with the data, where the row names or the time of day have none. */
function aligned(short: string[], { cells }: Row, width: number): string[] {
  const lacking = width - short.length;
  if (short.length === 0 || lacking < 1 || lacking > 2) return short;
  const timeAt = timeAmong(short);
  // R writes no heading over its row names, which may be dates themselves.
  const hasRowNames =
    timeAt < 0
      ? lacking === 1 || isClock(cells[1] ?? '')
      : isDate(cells[timeAt + 1] ?? '')
        ? !isDate(cells[timeAt]) || timeAmong(short.slice(timeAt + 1, timeAt + 2)) < 0
        : !isTime(cells[timeAt]) && isTime(cells[timeAt + 1] ?? '');
  const names = hasRowNames ? ['', ...short] : short;
  const dateAt = timeAt < 0 ? 0 : timeAt + Number(hasRowNames);
  const hasClock = names.length === width - 1 && isDate(cells[dateAt]) && isClock(cells[dateAt + 1] ?? '');
  return hasClock ? names.toSpliced(dateAt + 1, 0, '') : names;
}

/** One heading for each column, from the rows `above` the table. Empty where it has none. */
export function headingsOf(above: readonly Row[], first: Row, width: number): string[] {
  // A printout that is too wide for its screen ends its headings with a backslash.
  const rows = above.slice(-8).map((row) =>
    rejoined(
      textsOf(row).filter((name) => name !== '\\'),
      width,
    ),
  );
  return aligned(unstacked(asPrinted(rows, width), width), first, width);
}
