import { dayMs } from './dates.ts';

// Days are counted from 1 January 1970, a Thursday. In a week, Sunday is 0.
export const weekdayOf = (day: number): number => (((day + 4) % 7) + 7) % 7;
export const mondayToFriday: readonly number[] = [1, 2, 3, 4, 5];

/** Rounded from the time of day of `origin`, so that summer time does not move a local midnight to another day. */
export const dayNumber = (time: number, origin: number): number =>
  Math.floor(origin / dayMs) + Math.round((time - origin) / dayMs);

export const dayNumbers = (times: Float64Array): Float64Array =>
  times.map((time) => dayNumber(time, times[0]));

/** The days of the week that occur at least half as often as the most common one. */
export function tradingWeek(days: Float64Array): number[] {
  const counts = new Array<number>(7).fill(0);
  for (const day of days) counts[weekdayOf(day)]++;
  return [...counts.keys()].filter((weekday) => counts[weekday] >= Math.max(...counts) / 2);
}

/** The trading days after `from`, up to and including `to`. */
export function openDaysBetween(week: readonly number[], from: number, to: number): number {
  const weeks = Math.floor((to - from) / 7);
  let count = weeks * week.length;
  for (let day = from + 7 * weeks + 1; day <= to; day++) if (week.includes(weekdayOf(day))) count++;
  return count;
}
