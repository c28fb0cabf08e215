import { timeText } from '../time-text.ts';
import { dayLength } from './date-text.ts';
import { offsetOf } from './zones.ts';

const hour = 3_600_000;
const dayOf = (time: number): number => Math.floor(time / dayLength);
const clockOf = (time: number): number => time - dayOf(time) * dayLength;
/** From 0 for Sunday. */
const weekdayOf = (day: number): number => (((day + 4) % 7) + 7) % 7;

/** A column of times, both as UTC and as the file's own clock showed them. */
export interface Stamps {
  readonly times: Float64Array;
  readonly wallTimes: Float64Array;
  /** The file says which moments they are: it gives zones, or epoch numbers. */
  readonly areInstants: boolean;
  readonly owners?: readonly number[];
}

/** At most one time a day, but for a stray row, such as the running bar that a download ends with. */
function isDaily({ wallTimes, owners }: Stamps): boolean {
  const last = new Map<number | undefined, number>();
  let spare = Math.floor(wallTimes.length / 20);
  return wallTimes.every((time, row) => {
    const before = last.get(owners?.[row]) ?? NaN;
    last.set(owners?.[row], time);
    return time === before || dayOf(time) !== dayOf(before) || spare-- > 0;
  });
}

/**
 * Daily bars of a market east of Greenwich, stamped at its midnight and then turned into UTC, run from Sunday to
 * Thursday at one time of day. The zone is gone, but the weekdays show it.
 */
function isEveOfWeekdays(times: Float64Array): boolean {
  const clocks = times.map((time) => clockOf(time) || dayLength).sort();
  const sundays = new Set(times.map(dayOf).filter((day) => weekdayOf(day) === 0));
  return (
    clocks[0] >= 10 * hour &&
    clocks[clocks.length - 1] - clocks[0] <= hour &&
    sundays.size >= 2 &&
    times.every((time) => weekdayOf(Math.ceil(time / dayLength)) % 6 !== 0)
  );
}

/** The times, with each daily bar on its trading date at 00:00 UTC where a zone would move it off that date. */
export function onTradingDates(stamps: Stamps, warnings: string[]): Float64Array {
  const { times, wallTimes, areInstants } = stamps;
  if (!areInstants || !isDaily(stamps)) return times;
  const dated = wallTimes.filter((time) => !Number.isNaN(time));
  if (times.some((time, row) => Math.abs(time - wallTimes[row]) > 0)) {
    const clocks = dated.map(clockOf).sort();
    const usual = clocks[(clocks.length - 1) >> 1];
    const share = clocks.filter((clock) => Math.abs(clock - usual) <= hour).length / clocks.length;
    // Where clocks go forward at midnight, that day starts at 01:00, which the share allows for.
    const isAtMidnight = usual === 0 && share > 0.5;
    const leavesDate =
      dated.length >= 5 &&
      share > 0.9 &&
      times.some((time, row) => Math.abs(dayOf(time) - dayOf(wallTimes[row])) > 0);
    return isAtMidnight || leavesDate ? wallTimes.map((time) => dayOf(time) * dayLength) : times;
  }
  const newYork = dated.length >= 5 && clockOf(dated[0]) > 0 ? offsetOf('et') : undefined;
  if (newYork && dated.every((time) => clockOf(time + newYork(time)) === 0))
    return times.map((time) => dayOf(time) * dayLength);
  if (!isEveOfWeekdays(dated)) return times;
  const toDate = (time: number): number => Math.ceil(time / dayLength) * dayLength;
  const example = dated.find((time) => toDate(time) !== time) ?? dated[0];
  warnings.push(
    `The bars are daily and run from Sunday evening in UTC, so each was put on its trading date: ${timeText(example)} is ${timeText(toDate(example))}.`,
  );
  return times.map(toDate);
}

const firstMonday = Date.UTC(2000, 0, 3);

/** Times for rows that have none: one weekday after another, for each series. */
export function numberedWeekdays(rows: number, owners: readonly number[], warnings: string[]): Float64Array {
  warnings.push(
    `The file has no dates, so its rows were numbered as weekdays from ${timeText(firstMonday)}, the first as the oldest. Yearly figures hold only if the bars are daily.`,
  );
  const counts = new Map<number | undefined, number>();
  return Float64Array.from({ length: rows }, (_, row) => {
    const count = counts.get(owners[row]) ?? 0;
    counts.set(owners[row], count + 1);
    return firstMonday + (7 * Math.floor(count / 5) + (count % 5)) * dayLength;
  });
}
