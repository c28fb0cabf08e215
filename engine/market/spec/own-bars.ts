import { withCommas } from '../../numbers/format.ts';
import { custom, isRecord, type Field } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import type { JsonSchema } from '../../spec/json-schema.ts';
import { dayMs, parseTime } from '../../series/time/dates.ts';

export const lowestPrice = 1e-100;
export const highestPrice = 1e100;
const maxOwnBars = 10_000_000;

/** A bar of your own. A missing time follows from `startDate` and `interval`; a missing volume is made up. */
export interface OwnBar {
  time?: number;
  open: number;
  high: number;
  low: number;
  close: number;
  volume?: number;
}

const isPrice = (value: unknown): value is number =>
  typeof value === 'number' && value >= lowestPrice && value <= highestPrice;

export function parsePrice(value: unknown, path: string): number {
  if (isPrice(value)) return value;
  throw refuse(
    path,
    value,
    typeof value === 'number' && value > 0 ? 'a number from 1e-100 to 1e100' : 'a number above 0',
  );
}

function listOf(value: unknown, path: string, items: string): readonly unknown[] {
  const list: unknown = value instanceof Float64Array ? Array.from(value) : value;
  if (Array.isArray(list) && list.length > 0 && list.length <= maxOwnBars) return list;
  throw refuse(path, value, `a list of 1 to ${withCommas(maxOwnBars)} ${items}`);
}

/** Other keys, such as those that other tools add, are passed over. */
function parseOwnBar(value: unknown, path: string): OwnBar {
  if (!isRecord(value)) throw refuse(path, value, 'an object with open, high, low and close');
  const price = (name: string): number => {
    const given = value[name];
    return isPrice(given) ? given : parsePrice(given, `${path}.${name}`);
  };
  const [open, high, low, close] = [price('open'), price('high'), price('low'), price('close')];
  if (high < low) throw refuse(`${path}.high`, high, `at least the bar's low (${low})`);

  const bar: OwnBar = { open, high, low, close };
  const timeKey = (value.time ?? undefined) === undefined ? 'date' : 'time';
  const time = value[timeKey] ?? undefined;
  if (time !== undefined) bar.time = parseTime(time, `${path}.${timeKey}`);
  const volume = value.volume ?? undefined;
  if (volume === undefined || Number.isNaN(volume)) return bar;
  if (typeof volume !== 'number' || !(volume >= 0 && volume < Infinity)) {
    throw refuse(`${path}.volume`, volume, 'a number of at least 0');
  }
  bar.volume = volume;
  return bar;
}

/** Catches times in seconds, which would otherwise pass for January 1970. */
function checkTimeUnit({ time, date }: Record<string, unknown>, path: string): void {
  if (
    typeof time !== 'number' ||
    typeof date !== 'string' ||
    !(Math.abs(Date.parse(date) - time) > 2 * dayMs)
  )
    return;
  throw refuse(`${path}.time`, time, `the bar's date (${date}) in milliseconds since 1970`);
}

export function parseOwnBars(value: unknown, path: string): OwnBar[] {
  const bars = Array.from(listOf(value, path, 'bars'), (bar, index) => parseOwnBar(bar, `${path}.${index}`));
  checkTimeUnit((value as Record<string, unknown>[])[0], `${path}.0`);
  for (let index = 1; index < bars.length; index++) {
    const before = bars[index - 1].time;
    const { time } = bars[index];
    if ((time === undefined) !== (before === undefined)) {
      throw refuse(`${path}.${index}.time`, time, 'given on every bar or on none');
    }
    if (time !== undefined && before !== undefined && time <= before) {
      throw refuse(`${path}.${index}.time`, time, `later than the bar before (${before})`);
    }
  }
  return bars;
}

/** Saved files are spared this check, since real prices sometimes fail it. */
function checkRange({ open, high, low, close }: OwnBar, path: string): void {
  const body = `the bar's open (${open}) and close (${close})`;
  if (high < Math.max(open, close)) throw refuse(`${path}.high`, high, `at least ${body}`);
  if (low > Math.min(open, close)) throw refuse(`${path}.low`, low, `at most ${body}`);
}

const priceSchema = { type: 'number', minimum: lowestPrice, maximum: highestPrice };
const listSchema = (items: JsonSchema): JsonSchema => ({
  type: 'array',
  items,
  minItems: 1,
  maxItems: maxOwnBars,
});

export const pricesField: Field<number[], readonly number[] | Float64Array> = custom({
  label: 'Your closes',
  help: 'Closing prices to use in place of a model. Highs, lows and volumes are made up around them.',
  allowed: 'a list of numbers above 0',
  schema: () => listSchema(priceSchema),
  parse: (value, path) =>
    Array.from(listOf(value, path, 'prices'), (price, index) =>
      isPrice(price) ? price : parsePrice(price, `${path}.${index}`),
    ),
});

export const ohlcField: Field<OwnBar[], readonly OwnBar[]> = custom({
  label: 'Your bars',
  help: 'Bars with open, high, low and close, to keep exactly as they are.',
  allowed: 'a list of bars',
  schema: () =>
    listSchema({
      type: 'object',
      properties: {
        time: { anyOf: [{ type: 'number' }, { type: 'string' }, { type: 'null' }] },
        open: priceSchema,
        high: priceSchema,
        low: priceSchema,
        close: priceSchema,
        volume: { type: ['number', 'null'], minimum: 0 },
      },
      required: ['open', 'high', 'low', 'close'],
    }),
  parse(value, path) {
    const bars = parseOwnBars(value, path);
    bars.forEach((bar, index) => checkRange(bar, `${path}.${index}`));
    return bars;
  },
});
