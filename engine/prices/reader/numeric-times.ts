import { timeText } from '../time-text.ts';
import { dayLength, parseMoment } from './date-text.ts';
import type { Cell } from './sheet.ts';

/** The cell as a bare number, or NaN. */
export function bareNumber(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  // A date and a time to the millisecond have more digits than a number keeps, so they stay text.
  if (cell.length === 17 && yearFirst.test(cell.slice(0, 14))) return NaN;
  return /^-?\d+(?:[.,]\d+)?(?:e\+?\d+)?$/i.test(cell) ? Number(cell.replace(',', '.')) : NaN;
}

/** Spreadsheets count days from the end of 1899, with a 29 February 1900 that never was, or from 1904. */
export function serialTime(days: number, from1904 = false): number {
  const sinceEpoch = days - (from1904 ? 24_107 : days < 60 ? 25_568 : 25_569);
  const time = Math.round(sinceEpoch * dayLength);
  // A day fraction with few digits misses the intended second slightly, so snap to it.
  const second = Math.round(time / 1000) * 1000;
  return Math.abs(time - second) < 50 ? second : time;
}

/** A number that a workbook shows as a date or a time of day, as text. */
export function serialCell(days: number, from1904: boolean): Cell {
  if (!(Math.abs(days) <= 2e6)) return days;
  const time = serialTime(days, from1904);
  return days >= 0 && days < 1 ? new Date(time).toISOString().slice(11, 23) : timeText(time);
}

export interface NumericTimes {
  /** A date to be parsed as text, or UTC milliseconds. */
  read(value: number): Cell;
  /** A warning, for when the reading is an assumption that the file does not confirm. */
  readonly note?: string;
}

/** A date, then perhaps hours, minutes and seconds. Epoch numbers can be as long, but seldom fit it. */
const yearFirst = /^(?:1[89]|2[01])\d\d(?:0[1-9]|1[0-2])[0-3]\d(?:\d\d){0,3}$/;

const epochUnits = [1, 1e3, 1e6, 1e9];
const inMilliseconds = (value: number, perSecond: number): number =>
  Math.round(perSecond === 1 ? value * 1000 : value / (perSecond / 1000));
const unitOf = (value: number): number => epochUnits.find((unit) => Math.abs(value) < 2e10 * unit) ?? NaN;

/** R's time series count in years. Twelfths of a year, or their middles, are months; anything else is a day. */
function fractionalYears(values: readonly number[]): (value: number) => number {
  const areMonths = values.every((value) => Math.abs(24 * value - Math.round(24 * value)) < 0.02);
  return (value) => {
    const year = Math.floor(value);
    const [start, end] = [Date.UTC(year, 0), Date.UTC(year + 1, 0)];
    return areMonths
      ? Date.UTC(year, Math.floor(12 * (value - year) + 0.1))
      : start + Math.floor(((value - year) * (end - start)) / dayLength + 1e-3) * dayLength;
  };
}

/** How to read a column of bare numbers as times. Undefined when they cannot be times. */
export function numericTimes(values: readonly number[], from1904?: boolean): NumericTimes | undefined {
  if (values.length === 0) return undefined;
  const mostly = (test: (value: number) => boolean): boolean => {
    let spare = Math.floor(values.length / 5);
    return values.every((value) => test(value) || spare-- > 0);
  };
  const written = (pattern: RegExp, read: (value: number) => string): NumericTimes | undefined =>
    mostly((value) => pattern.test(`${value}`) && parseMoment(read(value)) !== undefined)
      ? { read }
      : undefined;
  // 1871.01 is January, and so 1871.1 is October.
  const isMonths = values.some((value) => /\.0[1-9]$/.test(`${value}`));
  const compact =
    (isMonths && values.every((value) => /^\d{4}\.(?:0[1-9]|1[12]?)$/.test(`${value}`))
      ? { read: (value: number) => value.toFixed(2).replace('.', '-') }
      : undefined) ??
    written(/^(?:1[6-9]|2[01])\d\d$/, (year) => `${year}-01-01`) ??
    written(/^(?:1[89]|20)\d{4}$/, (value) => `${value}`.replace(/\d\d$/, '-$&')) ??
    written(yearFirst, (value) => (`${value}`.length === 10 ? `${value}00` : `${value}`)) ??
    written(/^\d{7,8}$/, (value) => `${value}`.padStart(8, '0'));
  if (compact) return compact;

  if (values.every((value) => value >= 1600 && value < 2200)) {
    const read = fractionalYears(values);
    return {
      read,
      note: `The dates were read as years with a fraction: ${values[0]} is ${timeText(read(values[0]))}.`,
    };
  }

  const sixDigits = written(/^\d{5,6}$/, (value) => `${value}`.padStart(6, '0'));
  if (sixDigits && (values.length > 40 || values.some((value) => value >= 80_000))) return sixDigits;
  if (mostly((value) => value >= 10_000 && value < 80_000)) {
    const first = timeText(serialTime(values[0], from1904));
    return {
      read: (days) => serialTime(days, from1904),
      note: `The dates are numbers, and were read as a spreadsheet's days: ${values[0]} is ${first}.`,
    };
  }

  const maxAbs = values.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  if (maxAbs < 1e8 || Number.isNaN(unitOf(maxAbs))) return undefined;
  // Some providers switch units within a file. A value's size shows its unit only far from 1970.
  const recent = values.every((value) => value / unitOf(value) > 5e8 && value / unitOf(value) < 5e9);
  return { read: (value) => inMilliseconds(value, unitOf(recent ? value : maxAbs)) };
}
