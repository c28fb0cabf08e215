import { custom, type Field } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { isoOfWritten } from './written-date.ts';

export const dayMs = 86_400_000;
/** The furthest that a JavaScript date goes from 1970, either way. */
export const furthestTime = 8.64e15;

const allowed = 'a date such as 2024-01-31, 31 Jan 2024 or 2024-01-31T09:30:00Z, or milliseconds since 1970';
const isoPattern =
  /^(\d{4}|[+-]\d{6})-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?)?$/i;

function parseIso(text: string): number {
  const match = isoPattern.exec(text.trim()) ?? isoPattern.exec(isoOfWritten(text.trim()));
  if (!match) return NaN;
  const [, year, month, day = '01', clock = '00:00', zone = 'Z'] = match;
  const date = `${year}-${month}-${day}`;
  // Date.parse would take 30 February for 1 March.
  if (new Date(`${date}T00:00Z`).getUTCDate() !== Number(day)) return NaN;
  return Date.parse(`${date}T${clock}${zone.toUpperCase().replace(/(\d\d)(\d\d)$/, '$1:$2')}`);
}

/** UTC milliseconds. Text with no zone is UTC, whatever the machine's zone. */
export function parseTime(value: unknown, path: string): number {
  const time = typeof value === 'string' ? parseIso(value) : value instanceof Date ? value.getTime() : value;
  if (typeof time === 'number' && Math.abs(time) <= furthestTime) return Math.round(time);
  throw refuse(path, value, allowed);
}

/** The shortest text that `parseTime` reads back. */
export function dateText(time: number): string {
  return new Date(time).toISOString().replace('T00:00:00.000Z', '').replace('.000Z', 'Z');
}

/** A `Date`, UTC milliseconds, or text such as `2024-01-31` or `Jan 31, 2024`. Text with no zone is UTC. */
export type DateInput = Date | number | string;

/** Takes a `Date` and milliseconds too, and keeps them as text. */
export function dateField(label: string, help: string): Field<string, DateInput> {
  return custom({
    kind: 'text',
    label,
    help,
    allowed,
    schema: () => ({ anyOf: [{ type: 'string' }, { type: 'number' }] }),
    parse(value, path) {
      const isMilliseconds = typeof value === 'string' && /^-?\d{10,}$/.test(value);
      const time = parseTime(isMilliseconds ? Number(value) : value, path);
      return typeof value === 'string' && !isMilliseconds ? value : dateText(time);
    },
  });
}

/** Keeps the day of the month where the month is long enough, and otherwise takes its last day. */
export function addMonths(time: number, months: number): number {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}
