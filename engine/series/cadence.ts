import { timelineFrom, type CalendarSettings } from './time/calendar.ts';
import { dayMs } from './time/dates.ts';
import { quantile } from '../stats/quantile.ts';

/** The market calendar that comes closest to a series' times. It turns figures per bar into yearly ones. */
export interface Cadence extends CalendarSettings {
  readonly barsPerYear: number;
}

const maxSurveyed = 100_000;
const units = [
  ['h', 3_600_000],
  ['m', 60_000],
  ['s', 1000],
  ['ms', 1],
] as const;
const weekdayOf = (time: number): number => (((Math.floor(time / dayMs) + 4) % 7) + 7) % 7;
const median = (values: ArrayLike<number>): number => quantile(values, 0.5, 1);
const clockText = (ms: number): string => (ms >= dayMs ? '24:00' : new Date(ms).toISOString().slice(11, 16));

function longBars(gap: number, meanGap: number): Partial<CalendarSettings> {
  const days = Math.round(gap / dayMs);
  if (days >= 28) return { interval: `${Math.min(1200, Math.round(days / 30.44))}mo` };
  if (days > 1) return { interval: days % 7 === 0 ? `${days / 7}w` : `${days}d` };
  // Five bars a week are 1.4 days apart on average, whichever days the market is closed.
  return { interval: '1d', calendar: meanGap > 1.1 * dayMs ? 'weekdays' : 'continuous' };
}

function intradayBars(time: Float64Array, gaps: Float64Array): Partial<CalendarSettings> {
  const medianGap = median(gaps);
  const trading = gaps.filter((gap) => gap <= Math.max(medianGap, 4 * 3_600_000));
  const isRegular = gaps.filter((gap) => gap === medianGap).length > gaps.length / 2;
  const ms = Math.max(
    1,
    Math.round(isRegular ? medianGap : trading.reduce((sum, gap) => sum + gap) / trading.length),
  );
  const [unit, size] = units.find(([, length]) => ms % length === 0) ?? units[3];
  const interval = `${ms / size}${unit}`;

  const span = time[time.length - 1] - time[0];
  const saturdays = time.filter((moment) => weekdayOf(moment) === 6).length;
  if (saturdays > time.length / 12 || gaps.length * ms > 0.9 * span) return { interval };

  const starts = [...time.keys()].filter(
    (bar) => bar === 0 || Math.floor(time[bar] / dayMs) > Math.floor(time[bar - 1] / dayMs),
  );
  const perDay = median(starts.map((bar, day) => (starts[day + 1] ?? time.length) - bar));
  const length = Math.min(dayMs, Math.ceil((perDay * ms) / 60_000) * 60_000);
  const opens = Math.min(
    dayMs - length,
    median(starts.map((bar) => time[bar] - Math.floor(time[bar] / dayMs) * dayMs)),
  );
  return { interval, calendar: 'weekdays', hours: `${clockText(opens)}-${clockText(opens + length)}` };
}

export function cadenceOf(allTimes: Float64Array): Cadence {
  const time = allTimes.subarray(-maxSurveyed);
  const gaps = time.slice(1).map((moment, bar) => moment - time[bar]);
  const gap = gaps.length > 0 ? median(gaps) : dayMs;
  const meanGap = (time[time.length - 1] - time[0]) / gaps.length;
  const settings: CalendarSettings = {
    interval: '1d',
    calendar: 'continuous',
    hours: '14:30-21:00',
    overnight: 0,
    ...(gap > 0.9 * dayMs ? longBars(gap, meanGap) : intradayBars(time, gaps)),
  };
  return { ...settings, barsPerYear: 1 / timelineFrom(time[0], settings).barYears };
}
