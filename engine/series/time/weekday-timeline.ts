import { clamp } from '../../numbers/clamp.ts';
import { refuse } from '../../spec/input-error.ts';
import { addMonths, dayMs } from './dates.ts';
import type { Interval } from './interval.ts';
import type { Timeline } from './timeline.ts';

const tradingDays = 252;
/** 1 January 1970 was a Thursday, three days after a Monday. */
const mondayOffset = 3;

export const hoursAllowed = 'an opening and a later closing time in UTC, such as 14:30-21:00';

export function parseHours(value: unknown, path = 'hours'): { opens: number; length: number } {
  const match = typeof value === 'string' ? /^(\d\d?):([0-5]\d) ?[-–] ?(\d\d?):([0-5]\d)$/.exec(value) : null;
  const [opens, closes] = [1, 3].map((at) => (Number(match?.[at]) * 60 + Number(match?.[at + 1])) * 60_000);
  if (!(opens < closes && closes <= dayMs)) throw refuse(path, value, hoursAllowed);
  return { opens, length: closes - opens };
}

/** Counts weekdays only. A weekend takes the number of the Monday after it. */
function weekdayNumber(time: number): number {
  const day = Math.floor(time / dayMs) + mondayOffset;
  const week = Math.floor(day / 7);
  return week * 5 + Math.min(day - week * 7, 5);
}

function midnightOf(weekday: number): number {
  return (weekday + 2 * Math.floor(weekday / 5) - mondayOffset) * dayMs;
}

const sinceMidnight = (time: number): number => time - Math.floor(time / dayMs) * dayMs;

function intraday(start: number, ms: number, hours: string, overnightShare: number): Timeline {
  const { opens, length } = parseHours(hours);
  const perDay = Math.ceil(length / ms);
  const firstDay = weekdayNumber(start);
  const slotsGone = Math.ceil((start - midnightOf(firstDay) - opens) / ms);
  const firstSlot = clamp(slotsGone, 0, perDay);
  const slotOf = (index: number): number =>
    firstSlot + index - Math.floor((firstSlot + index) / perDay) * perDay;
  const startOf = (index: number): number =>
    midnightOf(firstDay + Math.floor((firstSlot + index) / perDay)) + opens + slotOf(index) * ms;
  const lengthOf = (slot: number): number => Math.min(ms, length - slot * ms);
  return {
    barYears: 1 / (perDay * tradingDays),
    startOf,
    endOf: (index) => startOf(index) + lengthOf(slotOf(index)),
    momentIn: (index, share) => startOf(index) + Math.floor(share * lengthOf(slotOf(index))),
    fill({ time, years, risk, overnight }, first, count) {
      for (let i = 0; i < count; i++) {
        const slot = slotOf(first + i);
        const night = slot === 0 && first + i > 0 ? overnightShare / tradingDays : 0;
        time[i] = startOf(first + i);
        years[i] = lengthOf(slot) / (length * tradingDays);
        risk[i] = years[i] * (1 - overnightShare) + night;
        overnight[i] = night / risk[i];
      }
    },
  };
}

/** The next weekday, or the one before where that would leave the month. */
function weekdayInMonth(time: number): number {
  const weekday = weekdayNumber(time);
  const leaves = new Date(midnightOf(weekday)).getUTCMonth() !== new Date(time).getUTCMonth();
  return midnightOf(leaves ? weekday - 1 : weekday) + sinceMidnight(time);
}

/** Monday to Friday, with no holidays, and 252 trading days to the year. */
export function weekdayTimeline(
  start: number,
  interval: Interval,
  hours: string,
  overnightShare: number,
): Timeline {
  const { ms, months, weeks } = interval;
  if (ms < dayMs) return intraday(start, ms, hours, overnightShare);

  const days = months > 0 ? (months * tradingDays) / 12 : weeks > 0 ? 5 * weeks : ms / dayMs;
  const { opens, length } = parseHours(hours);
  const firstDay = weekdayNumber(start);
  const clock = sinceMidnight(start);
  const startOf =
    months > 0
      ? (index: number) => weekdayInMonth(addMonths(start, months * index))
      : (index: number) => midnightOf(firstDay + days * index) + clock;
  const barYears = days / tradingDays;
  return {
    barYears,
    startOf,
    endOf: (index) => midnightOf(weekdayNumber(startOf(index + 1)) - 1) + clock + dayMs,
    momentIn(index, share) {
      const first = weekdayNumber(startOf(index));
      const passed = share * (weekdayNumber(startOf(index + 1)) - first);
      const moment = midnightOf(first + Math.floor(passed)) + opens + Math.floor((passed % 1) * length);
      return Math.max(moment, startOf(index));
    },
    fill({ time, years, risk, overnight }, first, count) {
      for (let i = 0; i < count; i++) time[i] = startOf(first + i);
      years.fill(barYears);
      risk.fill(barYears);
      overnight.fill(overnightShare / days);
      // The first bar opens at the start price.
      if (first === 0) overnight[0] = 0;
    },
  };
}
