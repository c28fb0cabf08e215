import { isClock, isDate } from './date-text.ts';
import type { Heading } from './heading.ts';
import { mostly, sampleOf, type Layout } from './layout.ts';
import { bareNumber, numericTimes } from './numeric-times.ts';
import type { Columns } from './options.ts';
import { best } from './sheet.ts';

/** Finds the column, or columns, that tell when each bar was. */
export function timeRoles(layout: Layout, headings: readonly Heading[]): Columns {
  const columns = [...headings.keys()];
  const samples = columns.map((column) => sampleOf(layout, column));
  const meaning = (column: number): string | undefined => headings[column].meaning;
  const named = (wanted: string): number | undefined => columns.find((column) => meaning(column) === wanted);

  const isMain = (column: number): boolean => meaning(column) === 'time' && headings[column].rank < 40;

  const holdsTimeNumbers = (column: number): boolean => {
    const numbers = samples[column].map(bareNumber).filter((value) => !Number.isNaN(value));
    if (numbers.length <= samples[column].length / 2 || !numericTimes(numbers)) return false;
    if (['time', 'year', 'month', 'day'].includes(meaning(column) ?? '')) return true;
    // Without a heading to say so, numbers are times only at the left, and in order.
    const rises = numbers.filter((value, at) => value > numbers[at - 1]).length;
    const falls = numbers.filter((value, at) => value < numbers[at - 1]).length;
    const isWhole = numbers.every((value) => Number.isInteger(value) || value > 1e8);
    return (
      meaning(column) === undefined && column < 3 && isWhole && Math.min(rises, falls) <= numbers.length / 10
    );
  };
  const dated = columns.filter((column) => mostly(samples[column], isDate));
  const numbered = columns.filter(
    (column) =>
      !dated.includes(column) &&
      (dated.length === 0 || meaning(column) === 'time') &&
      holdsTimeNumbers(column),
  );
  const candidates = [...dated, ...numbered].sort((a, b) => a - b);

  // A time of day elsewhere in the row, such as that of the day's high, is the bar's only if the dates need one.
  const needsClock = (column: number): boolean => new Set(samples[column]).size <= samples[column].length / 2;
  const isOwnClock = (column: number): boolean =>
    isMain(column) || candidates.some((date) => Math.abs(date - column) === 1 || needsClock(date));
  const clock = columns.find(
    (column) => mostly(samples[column], isClock) && meaning(column) !== 'other' && isOwnClock(column),
  );
  const variety = (column: number): number =>
    new Set(
      layout.sample.map(
        ({ cells }) =>
          `${cells[column]} ${clock === undefined || !dated.includes(column) ? '' : cells[clock]}`,
      ),
    ).size;
  const finest = Math.max(...candidates.map(variety));
  const time = best(
    candidates,
    (column) =>
      (variety(column) >= 0.8 * finest ? 2 : 0) +
      (isMain(column) ? 1 : 0) +
      (meaning(column) === undefined && column === 0 && dated.includes(column) ? 1 : 0),
  );
  if (time === undefined) return {};
  if (meaning(time) === 'year' && named('month') !== undefined)
    return { time, month: named('month'), day: named('day'), clock };

  const hasOwnClock = samples[time].some(
    (cell) => /\d:\d/.test(`${cell}`.replace(/[T ]00:00(?::00(?:\.0+)?)?Z?$/, '')) || bareNumber(cell) > 1e8,
  );
  if (hasOwnClock) return { time };
  const isBareClock = (column: number): boolean =>
    column !== time &&
    !candidates.includes(column) &&
    meaning(column) === 'time' &&
    headings[column].rank >= 10 &&
    headings[column].rank < 20 &&
    mostly(samples[column], (cell) =>
      /^(?:\d{1,6}|\d{8,9}|0[.,]\d+|\d\d?\.\d\d(?:\.\d\d)?)$/.test(`${cell}`),
    );
  const unnamedClock =
    layout.headings[time + 1] === '' &&
    samples[time + 1].every((cell) => /^[0-2]\d[0-5]\d(?:[0-5]\d(?:\d{3})?)?$/.test(`${cell}`)) &&
    new Set(samples[time]).size < samples[time].length / 2;
  return { time, clock: clock ?? columns.find(isBareClock) ?? (unnamedClock ? time + 1 : undefined) };
}
