import { parseTime } from '../../series/time/dates.ts';
import { intervalField } from '../../series/time/interval.ts';
import { custom, isRecord, optional, type Field } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import type { Inputs, Parsed } from '../../spec/inputs.ts';
import { allowedDate, periodOf, spanOf } from './period.ts';

/** What to do to prices once they are read. Nothing is done unasked. */
export type CleaningOptions = Inputs<typeof cleaningFields>;
export type Cleaning = Parsed<typeof cleaningFields>;

type DateInput = string | number | Date;

const maxEntries = 1000;

/** An entry of `splits` or `exclude` is for every series, or for one, as in `AAPL@2020-08-31`. */
export function entryParts(entry: string): { symbol?: string; date: string } {
  const at = entry.lastIndexOf('@');
  return at < 0 ? { date: entry } : { symbol: entry.slice(0, at).trim(), date: entry.slice(at + 1) };
}

function dateAsText(value: unknown, path: string): string {
  if (typeof value === 'string') return value.trim();
  // YAML and JSON make numbers of 2024 and 20240131.
  if (typeof value === 'number' && /^\d{4}(?:\d{4})?$/.test(`${value}`)) return `${value}`;
  return new Date(parseTime(value, path)).toISOString();
}

const dateSchema = { anyOf: [{ type: 'string' }, { type: 'number' }] } as const;

const boundField = (label: string, help: string): Field<string, DateInput> =>
  custom({
    kind: 'text',
    label,
    help,
    allowed: allowedDate,
    schema: () => dateSchema,
    parse(value, path) {
      const date = dateAsText(value, path);
      periodOf(date, path);
      return date;
    },
  });

/** `2`, or new shares to old as `3:2`, `1/10` or `2-for-1`. */
function ratioOf(value: unknown, path: string): number {
  const [after, before = 1, ...rest] =
    typeof value === 'string' ? value.split(/:|\/|-for-/).map(Number) : [value];
  const ratio = typeof after === 'number' && rest.length === 0 ? after / Number(before) : NaN;
  if (ratio >= 1e-9 && ratio <= 1e9) return ratio;
  throw refuse(path, value, 'the new shares for each old one, above 0, such as 2, 3:2 or 1:10');
}

const allowedSplits = `up to ${maxEntries} dates with their ratios, such as 2024-10-28=2,2020-08-31=4`;
const splitsField = custom<Record<string, number>, string | Readonly<Record<string, number | string>>>({
  label: 'Splits',
  help: 'Adjust for splits, each by its first day at the new price: 2024-10-28=2, or AAPL@2020-08-31=4.',
  allowed: allowedSplits,
  isRepeatable: true,
  schema: () => ({
    anyOf: [{ type: 'string' }, { type: 'object', additionalProperties: dateSchema }],
  }),
  parse(value, path) {
    const pairs =
      typeof value === 'string'
        ? value.split(',').map((pair) => pair.split(/=(?=[^=]*$)/))
        : isRecord(value) && Object.entries(value);
    if (!pairs || pairs.length > maxEntries || pairs.some((pair) => pair.length !== 2))
      throw refuse(path, value, allowedSplits);
    const splits = new Map<string, number>();
    for (const [key, ratio] of pairs) {
      const entry = String(key).trim();
      periodOf(entryParts(entry).date, path);
      if (splits.has(entry)) throw refuse(path, value, 'a list that has each date once');
      splits.set(entry, ratioOf(ratio, path));
    }
    return Object.fromEntries(splits);
  },
});

const allowedExclusions = `up to ${maxEntries} dates or spans, such as 2024-01-05,2024-02-01..2024-02-09`;
const excludeField = custom<string[], string | readonly DateInput[]>({
  label: 'Exclude',
  help: 'Drop the rows of these dates: 2024-01-05,2024-02-01..2024-02-09, or AAPL@2024-01-05.',
  allowed: allowedExclusions,
  isRepeatable: true,
  schema: () => ({ anyOf: [...dateSchema.anyOf, { type: 'array', items: dateSchema }] }),
  parse(value, path) {
    const items: unknown =
      typeof value === 'string' || typeof value === 'number' ? `${value}`.split(',') : value;
    if (!Array.isArray(items) || items.length > maxEntries) throw refuse(path, value, allowedExclusions);
    return Array.from(items, (item) => {
      const entry = dateAsText(item, path);
      spanOf(entryParts(entry).date, path);
      return entry;
    });
  },
});

export const cleaningFields = {
  from: optional(boundField('From', 'The first date to keep, in UTC.')),
  to: optional(boundField('To', 'The last date to keep, in UTC.')),
  interval: optional(intervalField('Interval', 'Join the rows into longer bars: 1m, 1h, 1d, 1w or 1mo.')),
  splits: optional(splitsField),
  exclude: optional(excludeField),
};
