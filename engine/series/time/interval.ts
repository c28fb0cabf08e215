import { custom, type Field } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { addMonths, dayMs } from './dates.ts';

/** Milliseconds, or a count and a unit: `ms`, `s`, `m` or `min`, `h`, `d`, `w`, `mo`, `y`. */
export type IntervalInput = number | string;

export interface Interval {
  /** For months and years a nominal length: 30 and 365 days. */
  readonly ms: number;
  /** Calendar months, or 0 for an interval of fixed length. */
  readonly months: number;
  /** Whole weeks, where it was written in weeks, else 0. */
  readonly weeks: number;
}

const unitMs: Record<string, number> = {
  '': 1,
  ms: 1,
  s: 1000,
  m: 60_000,
  min: 60_000,
  h: 3_600_000,
  d: dayMs,
  w: 7 * dayMs,
  mo: 30 * dayMs,
  y: 365 * dayMs,
};
const maxMs = 100 * unitMs.y;
const allowed =
  'a length from 1 ms to 100 years, such as 30s, 1m, 1h, 1d, 1w, 1mo or 1y, or whole milliseconds';

export function parseInterval(value: unknown, path = 'interval'): Interval {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  const [, digits, written = ''] = /^(\d+) ?(ms|s|min|mo|m|h|d|w|y)?$/i.exec(text) ?? [];
  if (written === 'M') throw refuse(path, value, allowed, ' Write "m" for minutes or "mo" for months.');
  const unit = written.toLowerCase();
  const count = Number(digits);
  const ms = count * unitMs[unit];
  if (!(ms >= 1 && ms <= maxMs)) throw refuse(path, value, allowed);
  return {
    ms,
    months: unit === 'mo' ? count : unit === 'y' ? 12 * count : 0,
    weeks: unit === 'w' ? count : 0,
  };
}

export function addInterval(time: number, { ms, months }: Interval, count: number): number {
  return months > 0 ? addMonths(time, months * count) : time + ms * count;
}

export function intervalField(label: string, help: string, fallback?: string): Field<IntervalInput> {
  return custom<IntervalInput>({
    kind: 'text',
    label,
    help,
    allowed,
    default: fallback,
    schema: () => ({ anyOf: [{ type: 'string' }, { type: 'integer', minimum: 1, maximum: maxMs }] }),
    parse(value, path) {
      parseInterval(value, path);
      return value as IntervalInput;
    },
  });
}
