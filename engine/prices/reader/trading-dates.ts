import { timeText } from '../time-text.ts';
import { dayLength } from './date-text.ts';
import { offsetOf } from './zones.ts';

const hour = 3_600_000;
const dayOf = (time: number): number => Math.floor(time / dayLength);
const lastMidnight = (time: number): number => dayOf(time) * dayLength;
const nextMidnight = (time: number): number => Math.ceil(time / dayLength) * dayLength;
const clockOf = (time: number): number => time - lastMidnight(time);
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

const weekendBars = (times: Float64Array): number =>
  times.filter((time) => weekdayOf(dayOf(time)) % 6 === 0).length;

/** Whether the file's own dates are the trading dates: it stamps them at midnight, or UTC moves some to a weekend. */
function hasLocalDates(times: Float64Array, wallTimes: Float64Array): boolean {
  const clocks = wallTimes.map(clockOf).sort();
  const usual = clocks[(clocks.length - 1) >> 1];
  // Where clocks go forward at midnight, that day starts at 01:00.
  const share = clocks.filter((clock) => Math.abs(clock - usual) <= hour).length / clocks.length;
  return usual === 0
    ? share > 0.5 && times.some((time, row) => time !== wallTimes[row])
    : share > 0.9 && times.length >= 5 && weekendBars(wallTimes) < weekendBars(times);
}

function areNewYorkMidnights(times: Float64Array): boolean {
  const offsetAt = times.length >= 5 && clockOf(times[0]) > 0 ? offsetOf('et') : undefined;
  return offsetAt !== undefined && times.every((time) => clockOf(time + offsetAt(time)) === 0);
}

/**
 * Daily bars of a market east of Greenwich, stamped at its midnight and then moved to another zone, run from Sunday
 * to Thursday at one time of day in UTC, or from Saturday to Wednesday if its week starts on Sunday. The market's
 * zone is gone, but the weekdays show it.
 */
function areEvesOfWeekdays(times: Float64Array, wallTimes: Float64Array): boolean {
  const clocks = times.map((time) => clockOf(time) || dayLength).sort();
  const offset = wallTimes[0] - times[0];
  // From Cairo to Dhaka, markets do trade from Sunday to Thursday.
  const mayTradeOnSunday = offset >= 2 * hour && offset <= 6 * hour && clockOf(wallTimes[0]) <= 17.5 * hour;
  const startsOn = (first: number): boolean =>
    times.some((time) => weekdayOf(dayOf(time) + 1) === first) &&
    times.every((time) => weekdayOf(dayOf(nextMidnight(time)) - first) < 5);
  return (
    times.length >= 3 &&
    clocks[clocks.length - 1] - clocks[0] <= hour &&
    ((!mayTradeOnSunday && clocks[0] >= 10 * hour && startsOn(1)) ||
      (times.length >= 10 && clocks[0] >= 18 * hour && startsOn(0)))
  );
}

/** The times, with each daily bar on its trading date at 00:00 UTC where a zone has moved it off that. */
export function onTradingDates(stamps: Stamps, warnings: string[]): Float64Array {
  if (!stamps.areInstants || !isDaily(stamps)) return stamps.times;
  const isDated = (_: number, row: number): boolean => !Number.isNaN(stamps.times[row]);
  const [times, wallTimes] = [stamps.times.filter(isDated), stamps.wallTimes.filter(isDated)];
  if (hasLocalDates(times, wallTimes)) return stamps.wallTimes.map(lastMidnight);
  if (areNewYorkMidnights(times)) return stamps.times.map(lastMidnight);
  if (!areEvesOfWeekdays(times, wallTimes)) return stamps.times;
  const example = times.find((time) => clockOf(time) > 0) ?? times[0];
  warnings.push(
    `The bars are daily and fall on the eves of trading days in UTC, so each was put on its trading date: ${timeText(example)} is ${timeText(nextMidnight(example))}.`,
  );
  return stamps.times.map(nextMidnight);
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
