import { quantile } from '../stats/quantile.ts';
import { timelineFrom, type CalendarSettings } from './time/calendar.ts';
import { dayMs } from './time/dates.ts';
import { dayNumbers, mondayToFriday, openDaysBetween, tradingWeek, weekdayOf } from './time/trading-week.ts';

/** The market calendar that comes closest to a series' times. It turns figures per bar into yearly ones. */
export interface Cadence extends CalendarSettings {
  readonly barsPerYear: number;
  /** The days on which a `weekdays` market trades, where Sunday is 0. */
  readonly week: readonly number[];
  /** The bars of one session, where there are sessions. */
  readonly barsPerDay?: number;
  /** Trades rather than bars: `interval` is only their mean gap. */
  readonly isIrregular?: boolean;
}

const maxSurveyed = 100_000;
const [minuteMs, hourMs] = [60_000, 3_600_000];
/** A longer pause between intraday bars is a night. */
export const maxBreakMs = 4 * hourMs;
export const weekdaysPerYear = 252;
/** Fewer days than this do not show which days of the week are closed. */
const minDaysForWeek = 14;
const minFineStretch = 10;
const maxDaysWithCuts = 4;
const defaultSessionMs = 6.5 * hourMs;

const units = [
  ['h', hourMs],
  ['m', minuteMs],
  ['s', 1000],
  ['ms', 1],
] as const;
const median = (values: ArrayLike<number>): number => quantile(values, 0.5, 1);
const gapsOf = (values: Float64Array): Float64Array => values.slice(1).map((next, at) => next - values[at]);
const clockText = (ms: number): string => (ms >= dayMs ? '24:00' : new Date(ms).toISOString().slice(11, 16));
const dayOf = (time: number): number => Math.floor(time / dayMs);
const sinceMidnight = (time: number): number => time - dayOf(time) * dayMs;

/** The trading days in a year, less the holidays that these days show. */
function daysPerYear(days: Float64Array, week: readonly number[]): number {
  if (week.length === 5) return weekdaysPerYear;
  const steps = days.slice(1).map((day, at) => Math.max(1, openDaysBetween(week, days[at], day)));
  const short = steps.filter((step) => step <= 3);
  const attendance = short.length / short.reduce((sum, step) => sum + step, 0) || 1;
  return Math.round(((week.length * 365.25) / 7) * attendance);
}

function dailyBars(time: Float64Array): Partial<Cadence> {
  if (time.length < minDaysForWeek) {
    // Five bars a week are 1.4 days apart on average, whichever days the market is closed.
    const meanGap = (time[time.length - 1] - time[0]) / (time.length - 1);
    return meanGap > 1.1 * dayMs ? { calendar: 'weekdays' } : {};
  }
  const days = dayNumbers(time);
  const week = tradingWeek(days.filter((day, at) => days[at + 1] - day === 1 || day - days[at - 1] === 1));
  return week.length === 7 ? {} : { calendar: 'weekdays', week, barsPerYear: daysPerYear(days, week) };
}

function longBars(time: Float64Array, gap: number): Partial<Cadence> {
  const length = Math.round(gap / dayMs);
  if (length >= 28) return { interval: `${Math.min(1200, Math.round(length / 30.44))}mo` };
  if (length % 7 === 0) return { interval: `${length / 7}w` };
  if (length === 1) return dailyBars(time);
  const days = dayNumbers(time);
  const skipsWeekends =
    length < 7 &&
    days.length >= minDaysForWeek &&
    days.every((day) => mondayToFriday.includes(weekdayOf(day)));
  if (!skipsWeekends) return { interval: `${length}d` };
  const steps = days.slice(1).map((day, at) => openDaysBetween(mondayToFriday, days[at], day));
  return { interval: `${Math.max(1, median(steps))}d`, calendar: 'weekdays' };
}

function sessions(opensAt: number, tradedMs: number, ms: number): Partial<Cadence> {
  const length = Math.min(dayMs, Math.ceil(tradedMs / minuteMs) * minuteMs);
  const opens = Math.min(dayMs - length, opensAt);
  const hours = `${clockText(opens)}-${clockText(opens + length)}`;
  return { calendar: 'weekdays', hours, barsPerDay: Math.ceil(length / ms) };
}

/**
 * A file with no night in it is taken for one session if it starts on a weekday at a time when exchanges open.
 * A start at midnight suggests a market that never closes, unless it lasts just as long as a session. Hourly bars
 * start at such a time in any market.
 */
function singleSession(time: Float64Array, ms: number): Partial<Cadence> | undefined {
  const [opens, span] = [sinceMidnight(time[0]), time[time.length - 1] - time[0] + ms];
  const isOpening =
    opens % (15 * minuteMs) <= Math.min(ms, 5 * minuteMs) &&
    (opens > 0 || Math.abs(span - defaultSessionMs) <= ms);
  if (
    !isOpening ||
    ms > 30 * minuteMs ||
    span > 16 * hourMs ||
    !mondayToFriday.includes(weekdayOf(dayOf(time[0] + span / 2)))
  )
    return undefined;
  return sessions(opens, span < 5.5 * hourMs ? defaultSessionMs : time.length * ms, ms);
}

/** The rows of one day, from `bar` up to `end`. */
interface Day {
  readonly bar: number;
  readonly end: number;
}

/** In a file of a few days, those that its ends or a gap cut short can be half of all, and pass for typical. */
function wholeDays(days: readonly Day[], time: Float64Array, ms: number): readonly Day[] {
  if (days.length > maxDaysWithCuts) return days;
  const lengths = days.map(({ bar, end }) => time[end - 1] - time[bar] + ms);
  const whole = days.filter((_, at) => lengths[at] >= 0.9 * Math.max(...lengths));
  return whole.length <= days.length / 2 ? whole : days;
}

function intradayCalendar(time: Float64Array, gaps: Float64Array, ms: number): Partial<Cadence> {
  const startsWhere = (isStart: (bar: number) => boolean): number[] =>
    [...time.keys()].filter((bar) => bar === 0 || isStart(bar));
  const mornings = startsWhere((bar) => gaps[bar - 1] > Math.max(maxBreakMs, 1.5 * ms));
  const single = mornings.length === 1 && singleSession(time, ms);
  if (single) return single;

  const starts = startsWhere((bar) => dayOf(time[bar]) > dayOf(time[bar - 1]));
  const hasSaturdays = time.filter((moment) => weekdayOf(dayOf(moment)) === 6).length > time.length / 12;
  const hasNights = mornings.length > Math.max(2, 0.75 * starts.length);
  if ((hasSaturdays && !hasNights) || gaps.length * ms > 0.9 * (time[time.length - 1] - time[0])) return {};

  const days = starts.map((bar, day) => ({ bar, end: starts[day + 1] ?? time.length }));
  // Days of longer bars, as older parts of a file may have, say nothing of a session's length.
  const fine = days.filter(({ bar, end }) => gaps.subarray(bar, end - 1).some((gap) => gap <= ms));
  const typical = wholeDays(fine.length > 0 ? fine : days, time, ms);
  const found = sessions(
    median(typical.map(({ bar }) => sinceMidnight(time[bar]))),
    median(typical.map(({ bar, end }) => end - bar)) * ms,
    ms,
  );
  if (!hasSaturdays) return found;
  const openDays = Float64Array.from(mornings, (bar) => dayOf(time[bar]));
  const week = openDays.length >= 6 ? tradingWeek(openDays) : mondayToFriday;
  return { ...found, week, barsPerYear: (found.barsPerDay ?? 1) * daysPerYear(openDays, week) };
}

function intradayBars(time: Float64Array, gaps: Float64Array): Partial<Cadence> {
  const medianGap = median(gaps);
  const trading = gaps.filter((gap) => gap <= Math.max(medianGap, maxBreakMs));
  const isRegular = gaps.filter((gap) => gap === medianGap).length > gaps.length / 2;
  const ms = Math.max(
    1,
    Math.round(isRegular ? medianGap : trading.reduce((sum, gap) => sum + gap) / trading.length),
  );
  const [unit, size] = units.find(([, length]) => ms % length === 0) ?? units[3];
  return { interval: `${ms / size}${unit}`, isIrregular: !isRegular, ...intradayCalendar(time, gaps, ms) };
}

/** Where long bars give way to shorter ones, only the shorter show when the market is closed. */
function finestStretch(time: Float64Array): Float64Array {
  const gaps = gapsOf(time);
  const typical = gaps.length > 0 ? median(gaps) : 0;
  if (typical <= 0.9 * dayMs) return time;
  let [from, length, run] = [0, 0, 0];
  gaps.forEach((gap, at) => {
    run = gap < 0.7 * typical ? run + 1 : 0;
    if (run > length) [from, length] = [at + 1 - run, run];
  });
  return length >= minFineStretch ? time.subarray(from, from + length + 1) : time;
}

/** `barsPerYear`, where it is known, replaces the figure that the times suggest. */
export function cadenceOf(allTimes: Float64Array, barsPerYear?: number): Cadence {
  const time = finestStretch(allTimes.subarray(-maxSurveyed));
  const gaps = gapsOf(time);
  const gap = gaps.length > 0 ? median(gaps) : dayMs;
  const found = {
    interval: '1d',
    calendar: 'continuous' as const,
    hours: '14:30-21:00',
    overnight: 0,
    week: mondayToFriday,
    ...(gap > 0.9 * dayMs ? longBars(time, gap) : intradayBars(time, gaps)),
  };
  const inCalendar = 1 / timelineFrom(time[0], found).barYears;
  const inferred = found.week.length === 5 ? inCalendar : (found.barsPerYear ?? inCalendar);
  return { ...found, barsPerYear: barsPerYear ?? inferred };
}
