import { maxBreakMs, weekdaysPerYear, type Cadence } from './cadence.ts';
import { dayMs } from './time/dates.ts';
import { parseInterval } from './time/interval.ts';
import { dayNumber, openDaysBetween } from './time/trading-week.ts';

/** The longest closures for a festival last two weeks. */
const maxHolidayDays = 10;
/** Holidays take up to 8% of an exchange's weekdays. Past this share, and this count, rows are missing instead. */
const maxHolidayShare = 0.12;
const minMissing = 15;
/** A gap belongs to a stretch of other bars if more than this many, among it and as many on each side, are unusual. */
const reach = 4;

/** How a calendar measures the gaps between rows, in bars. */
interface Clock {
  /** NaN for a night. */
  spanOf(from: number, to: number): number;
  /** The bars of trading on either side of a night, where there are sessions. */
  aroundNight?(from: number, to: number): number;
  /** A lone gap up to this long is a holiday or a break. */
  readonly maxPause: number;
  /** A gap of this length or more is not an ordinary bar. */
  readonly minLong: number;
  /** The share of a long gap that is left after the holidays in it. */
  readonly attendance: number;
}

function clockOf(cadence: Cadence, origin: number): Clock {
  const { calendar, week, barsPerDay, isIrregular } = cadence;
  const { ms, months } = parseInterval(cadence.interval);
  const openDays = (from: number, to: number): number =>
    Math.max(1, openDaysBetween(week, dayNumber(from, origin), dayNumber(to, origin)));
  const attendance = week.length === 5 ? weekdaysPerYear / ((5 * 365.25) / 7) : 1;
  const withinDay = (gap: number): number => (isIrregular && gap <= maxBreakMs ? 1 : gap / ms);

  if (barsPerDay !== undefined) {
    const isNight = (gap: number): boolean => gap > Math.max(maxBreakMs, 1.5 * ms);
    return {
      spanOf(from, to) {
        if (!isNight(to - from)) return withinDay(to - from);
        const days = Math.max(1, openDaysBetween(week, Math.floor(from / dayMs), Math.floor(to / dayMs)));
        return to - from < 0.95 * dayMs ? NaN : days * barsPerDay;
      },
      aroundNight: (from, to) =>
        Math.max(1, barsPerDay - (Math.ceil((to - from) / dayMs) * dayMs - (to - from)) / ms),
      maxPause: maxHolidayDays * barsPerDay,
      // A session's bars are counted as they come, so a minute with no trade is already allowed for.
      minLong: 2.5,
      attendance: 1,
    };
  }
  if (calendar === 'weekdays') {
    const length = ms / dayMs;
    const maxPause = maxHolidayDays / length;
    return { spanOf: (from, to) => openDays(from, to) / length, maxPause, minLong: 1.5, attendance };
  }
  const length = months > 0 ? (months * 365.25 * dayMs) / 12 : ms;
  return {
    spanOf: (from, to) => (ms < dayMs ? withinDay(to - from) : (to - from) / length),
    maxPause: Math.min(maxHolidayDays, (15 * dayMs) / length),
    minLong: 1.5,
    attendance: 1,
  };
}

/**
 * The trading time that each return spans, in bars. Nothing where the rows are evenly spaced: nights, weekends
 * and holidays are no trading time, and leave a return at one bar.
 */
export function spansOf(time: Float64Array, cadence: Cadence): Float64Array | undefined {
  const clock = clockOf(cadence, time[0]);
  const count = time.length - 1;
  const spanAt = (at: number): number => clock.spanOf(time[at], time[at + 1]);
  const isUnusual = (span: number): boolean => span >= clock.minLong || span <= 0.6;
  const isInStretch = (at: number): boolean => {
    let unusual = 0;
    for (let near = Math.max(0, at - reach); near <= Math.min(count - 1, at + reach); near++)
      if (isUnusual(spanAt(near))) unusual++;
    return unusual > reach;
  };
  // Among bars of under a day, that is a night like any other.
  const isWeekend = (at: number, span: number): boolean =>
    span >= (cadence.barsPerDay ?? Infinity) && spanAt(Math.max(0, at - 1)) < span / 2;

  const [weighed, pauses]: number[][] = [[], []];
  let [pausedBars, lonePauses] = [0, 0];
  for (let at = 0; at < count; at++) {
    const span = spanAt(at);
    if (Number.isNaN(span)) pauses.push(at);
    else if (!isUnusual(span)) continue;
    else if (span > clock.maxPause || (isInStretch(at) && !isWeekend(at, span))) weighed.push(at);
    else {
      pauses.push(at);
      pausedBars += Math.abs(span - 1);
      lonePauses++;
    }
  }
  const hasMissingRows =
    cadence.barsPerDay === undefined &&
    lonePauses >= minMissing &&
    pausedBars > maxHolidayShare * (count + pausedBars);
  if (hasMissingRows) return Float64Array.from({ length: count }, (_, at) => spanAt(at) * clock.attendance);
  if (weighed.length === 0) return undefined;

  const spans = new Float64Array(count).fill(1);
  for (const at of weighed) spans[at] = spanAt(at) * clock.attendance;
  // A pause is no longer than the bars around it.
  for (const at of pauses) {
    const [before, after] = [spans[at - 1] ?? 1, spans[at + 1] ?? 1];
    const traded = clock.aroundNight?.(time[at], time[at + 1]);
    spans[at] = traded === undefined ? Math.min(before, after) : Math.min(traded, Math.max(before, after));
  }
  return spans;
}
