import { clamp } from '../../../engine/numbers/clamp.ts';
import { periodOf } from '../../../engine/prices/cleaning/period.ts';
import { dayMs } from '../../../engine/series/time/dates.ts';
import { InputError } from '../../../engine/spec/input-error.ts';

/** The first and the last step that are kept. */
export type Steps = readonly [from: number, to: number];

/** A span of time in whole days, or in minutes or seconds where it is short, so that a drag gives round dates. */
export interface RangeScale {
  readonly count: number;
  /** How far across a moment lies, from 0 to 1. */
  shareOf(time: number): number;
  stepsOf(from: unknown, to: unknown): Steps;
  /** An end that leaves nothing out is undefined. */
  datesOf(steps: Steps): { from?: string; to?: string };
  labelOf(step: number): string;
}

export function rangeScale(first: number, last: number): RangeScale {
  const unit = [dayMs, 60_000].find((length) => last - first >= 10 * length) ?? 1000;
  const start = Math.floor(first / unit) * unit;
  const count = Math.floor((last - start) / unit) + 1;
  const textOf = (time: number): string =>
    new Date(time).toISOString().replace(unit === dayMs ? /T.*/ : /(?::00)?\.000Z$|Z$/, '');
  const stepOf = (date: unknown, end: 'first' | 'last', fallback: number): number => {
    try {
      return clamp(Math.floor((periodOf(String(date), end)[end] - start) / unit), 0, count - 1);
    } catch (error) {
      // Left out, or half typed. Its own field says so.
      if (error instanceof InputError) return fallback;
      throw error;
    }
  };
  return {
    count,
    shareOf: (time) => ((time - start) / unit + 0.5) / count,
    stepsOf(from, to) {
      const step = stepOf(from, 'first', 0);
      return [step, Math.max(step, stepOf(to, 'last', count - 1))];
    },
    datesOf: ([from, to]) => ({
      from: from > 0 ? textOf(start + from * unit) : undefined,
      to: to < count - 1 ? textOf(start + (to + 1) * unit - 1) : undefined,
    }),
    labelOf: (step) => textOf(start + step * unit).replace('T', ' '),
  };
}
