import { timelineFrom, type CalendarSettings } from '../series/time/calendar.ts';
import { dayMs } from '../series/time/dates.ts';
import { weekdayOf } from '../series/time/trading-week.ts';
import { quantile } from '../stats/quantile.ts';

const median = (values: ArrayLike<number>): number => quantile(values, 0.5, 1);

/** The bars a year that release 1.0 took these times for. Frozen: it only tells which sessions have moved. */
export function firstReleaseBarsPerYear(allTimes: Float64Array): number {
  const time = allTimes.subarray(-100_000);
  const gaps = time.slice(1).map((next, at) => next - time[at]);
  const gap = gaps.length > 0 ? median(gaps) : dayMs;
  const span = time[time.length - 1] - time[0];
  const onCalendar = (
    interval: CalendarSettings['interval'],
    calendar: CalendarSettings['calendar'],
  ): number => 1 / timelineFrom(time[0], { interval, calendar, hours: '14:30-21:00', overnight: 0 }).barYears;

  if (gap > 0.9 * dayMs) {
    const days = Math.round(gap / dayMs);
    if (days >= 28) return onCalendar(`${Math.min(1200, Math.round(days / 30.44))}mo`, 'continuous');
    return onCalendar(`${days}d`, days === 1 && span > 1.1 * dayMs * gaps.length ? 'weekdays' : 'continuous');
  }
  const traded = gaps.filter((other) => other <= Math.max(gap, dayMs / 6));
  const isRegular = 2 * gaps.filter((other) => other === gap).length > gaps.length;
  const ms = Math.max(1, Math.round(isRegular ? gap : traded.reduce((a, b) => a + b) / traded.length));
  const days = time.map((moment) => Math.floor(moment / dayMs));
  if (12 * days.filter((day) => weekdayOf(day) === 6).length > days.length || gaps.length * ms > 0.9 * span)
    return onCalendar(`${ms}ms`, 'continuous');
  const counts = new Map<number, number>();
  for (const day of days) counts.set(day, (counts.get(day) ?? 0) + 1);
  const minutes = Math.min(1440, Math.ceil((median([...counts.values()]) * ms) / 60_000));
  return 252 * Math.ceil((minutes * 60_000) / ms);
}
