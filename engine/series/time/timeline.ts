import { dayMs } from './dates.ts';
import { addInterval, type Interval } from './interval.ts';

const yearMs = 365.25 * dayMs;

/** The timing of consecutive bars. */
export interface Timing {
  readonly time: Float64Array;
  /** The years of drift in each bar. */
  readonly years: Float64Array;
  /** The years of variance in each bar, the night before it included. */
  readonly risk: Float64Array;
  /** The share of that variance which falls before the open. */
  readonly overnight: Float64Array;
}

/** When each bar starts and ends. Indices may be negative, and have no end. */
export interface Timeline {
  /** The length of a typical bar. */
  readonly barYears: number;
  startOf(index: number): number;
  endOf(index: number): number;
  /** The moment when a share, from 0 to below 1, of a bar's trading has passed. */
  momentIn(index: number, share: number): number;
  fill(timing: Timing, first: number, count: number): void;
}

function fillEvenly(times: Float64Array, first: number, step: number): void {
  for (let i = 0; i < times.length; i++) times[i] = first + i * step;
}

export function continuousTimeline(start: number, interval: Interval): Timeline {
  const { ms, months } = interval;
  const startOf = (index: number): number => addInterval(start, interval, index);
  // Every month counts as a twelfth of a year, so that a seed's prices do not depend on the start date.
  const barYears = months > 0 ? months / 12 : ms / yearMs;
  return {
    barYears,
    startOf,
    endOf: (index) => startOf(index + 1),
    momentIn: (index, share) => startOf(index) + Math.floor(share * (startOf(index + 1) - startOf(index))),
    fill({ time, years, risk, overnight }, first, count) {
      if (months > 0) for (let i = 0; i < count; i++) time[i] = startOf(first + i);
      else fillEvenly(time, start + first * ms, ms);
      years.fill(barYears);
      risk.fill(barYears);
      overnight.fill(0);
    },
  };
}

/** The bar that holds a time, or the next one if the market is shut then. It is 0 for any earlier time. */
export function barAt(timeline: Timeline, time: number): number {
  let high = 1;
  while (timeline.endOf(high) <= time) high *= 2;
  let low = 0;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (timeline.endOf(middle) <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
