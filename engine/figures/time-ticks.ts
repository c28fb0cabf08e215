import type { Interval } from './plot.ts';
import type { Tick } from './ticks.ts';

const second = 1000;
const minute = 60 * second;
const hour = 60 * minute;
const day = 24 * hour;
const month = 30.4375 * day;
const firstMonday = 4 * day;
const latestDate = 8e15;
const monthNames = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const times = (unit: number, counts: number[]): number[] => counts.map((count) => count * unit);
const fixedSteps = [
  ...times(1, [1, 2, 5, 10, 20, 50, 100, 200, 500]),
  ...times(second, [1, 2, 5, 15, 30]),
  ...times(minute, [1, 2, 5, 15, 30]),
  ...times(hour, [1, 2, 3, 6, 12]),
  ...times(day, [1, 2, 7, 14]),
];
const monthSteps = [1, 2, 3, 6, ...times(12, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000])];

const clockOf = (date: Date): string => date.toISOString().slice(-13, -1);
const dayOf = (date: Date): string => `${date.getUTCDate()} ${monthNames[date.getUTCMonth()]}`;

function fixedTicks([from, to]: Interval, step: number): Tick[] {
  const origin = step >= 7 * day ? firstMonday : 0;
  const clockLength = step >= minute ? 5 : step >= second ? 8 : 12;
  const ticks: Tick[] = [];
  for (let value = Math.ceil((from - origin) / step) * step + origin; value <= to; value += step) {
    const date = new Date(value);
    ticks.push({ value, label: value % day === 0 ? dayOf(date) : clockOf(date).slice(0, clockLength) });
  }
  return ticks;
}

function monthTicks([from, to]: Interval, step: number): Tick[] {
  const start = new Date(from);
  const ticks: Tick[] = [];
  for (let index = Math.floor((start.getUTCFullYear() * 12) / step) * step; ; index += step) {
    const year = Math.floor(index / 12);
    const value = new Date(0).setUTCFullYear(year, index - year * 12);
    if (!(value <= to)) return ticks;
    if (value >= from)
      ticks.push({ value, label: index % 12 === 0 ? `${year}` : monthNames[index - year * 12] });
  }
}

/** Ticks on round UTC times, or nothing for a span that no calendar step suits. */
export function timeTicks(domain: Interval, maxTicks: number): Tick[] | undefined {
  if (domain.some((time) => Math.abs(time) > latestDate)) return undefined;
  const rough = (domain[1] - domain[0]) / maxTicks;
  const fixed = fixedSteps.find((step) => step >= rough);
  if (fixed) return fixedTicks(domain, fixed);
  const months = monthSteps.find((step) => step * month >= rough);
  return months ? monthTicks(domain, months) : undefined;
}

/** `5 Mar 2024`, with the UTC time of day unless it is midnight. */
export function formatTime(time: number): string {
  if (!(Math.abs(time) <= latestDate)) return '–';
  const date = new Date(time);
  const clock = time % day === 0 ? '' : ` ${clockOf(date).slice(0, time % minute === 0 ? 5 : 8)}`;
  return `${dayOf(date)} ${date.getUTCFullYear()}${clock}`;
}
