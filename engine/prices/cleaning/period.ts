import { addMonths, dayMs, parseTime } from '../../series/time/dates.ts';
import { InputError, refuse } from '../../spec/input-error.ts';

/** UTC milliseconds, both inclusive. */
export interface Period {
  readonly first: number;
  readonly last: number;
}

export const allowedDate = 'a date such as 2024-01-31, 2024-01, 2024 or 2024-01-31T09:30';

function startOf(text: string, path: string): number {
  const iso = text.replace(/^(\d{4})$/, '$1-01').replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  try {
    return parseTime(iso, path);
  } catch (error) {
    throw error instanceof InputError ? refuse(path, text, allowedDate) : error;
  }
}

/** All the time that a date names: a year, a month, a day, a minute, or with seconds one instant. */
export function periodOf(date: string, path: string): Period {
  const text = date.trim();
  const first = startOf(text, path);
  const clock = /\d:\d\d(:\d)?/.exec(text);
  if (clock) return { first, last: clock[1] ? first : first + 59_999 };
  const months = /^\d{4}$/.test(text) ? 12 : /^(?:\d{4}-\d\d|[a-z]+\.?,? \d{4})$/i.test(text) ? 1 : 0;
  return { first, last: (months > 0 ? addMonths(first, months) : first + dayMs) - 1 };
}

/** A date, or all from one date to another, as in `2024-01-08..2024-01-12`. */
export function spanOf(text: string, path: string): Period {
  const [start, end = start, ...rest] = text.split('..');
  const span = { first: periodOf(start, path).first, last: periodOf(end, path).last };
  if (rest.length > 0 || span.first > span.last) throw refuse(path, text, 'EARLIER..LATER');
  return span;
}

/** The index of the first of the rising `times` that is at or after `time`. */
export function firstAtOrAfter(times: Float64Array, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The indices of the first time in a period, and of the one after the last. */
export const indicesIn = (times: Float64Array, { first, last }: Period): [from: number, to: number] => [
  firstAtOrAfter(times, first),
  firstAtOrAfter(times, last + 1),
];
