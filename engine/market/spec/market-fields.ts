import { choice, custom, group, integer, isRecord, list, number, optional, text } from '../../spec/fields.ts';
import type { Field } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import type { InputOf } from '../../spec/inputs.ts';
import { seedField } from '../../spec/seed.ts';
import { textLike } from '../../spec/text-like.ts';
import { colorField } from '../../series/color-field.ts';
import type { Params } from '../models/model.ts';
import { priceModelField } from '../models/registry.ts';
import { dateField } from '../../series/time/dates.ts';
import { intervalField } from '../../series/time/interval.ts';
import { hoursAllowed, parseHours } from '../../series/time/weekday-timeline.ts';
import { correlationField } from './correlation.ts';
import { eventsField, type ParsedEvent } from './events.ts';
import { ohlcField, parsePrice, pricesField } from './own-bars.ts';

const maxStocks = 10_000;

const startPrice = number({
  label: 'Start price',
  help: 'The first open. Left out, it is drawn.',
  above: 0,
  slider: [0.01, 10_000, 'log'],
});

/** Checked against the model, once that is known. */
const params = custom<Params>({
  label: 'Parameters',
  help: 'The model’s own parameters.',
  allowed: 'an object',
  default: {},
  schema: () => ({ type: 'object' }),
  parse(value, path) {
    if (isRecord(value)) return value as Params;
    throw refuse(path, value, 'an object of the model’s parameters');
  },
});

/** What a market sets for all of its stocks, and each stock may set again. */
export const sharedFields = {
  seed: seedField,
  model: priceModelField,
  params,
  symbol: optional(
    textLike(
      'Symbol',
      'The ticker. Left out, it is made up.',
      'text of 1 to 64 characters',
      /^(?=.*\S).{1,64}$/s,
    ),
  ),
  name: optional<string, string | null>(text({ label: 'Name', help: 'The company’s name.' })),
  sector: optional<string, string | null>(
    text({ label: 'Sector', help: 'Its sector, which correlation can follow.' }),
  ),
  kind: choice(['stock', 'crypto'], {
    label: 'Kind',
    help: 'Sets a missing price, drift and volatility.',
    default: 'stock',
  }),
  startPrice: optional<number>({ ...startPrice, parse: parsePrice }),
  drift: optional(
    number({
      label: 'Drift',
      help: 'Yearly growth of the mean price: 0.05 is 5%.',
      min: -100,
      max: 100,
      slider: [-1, 1],
    }),
  ),
  volatility: optional(
    number({
      label: 'Volatility',
      help: 'Yearly spread of log returns: 0.3 is 30%.',
      min: 0,
      max: 20,
      slider: [0, 2],
    }),
  ),
  bars: integer({
    label: 'Bars',
    help: 'How many bars each stock has.',
    default: 100,
    min: 1,
    max: 50_000_000,
    slider: [10, 1_000_000, 'log'],
  }),
  interval: intervalField('Interval', 'A bar’s length: 30s, 1m, 1h, 1d, 1w, 1mo, 1y.', '1d'),
  startDate: optional(dateField('Start date', 'In UTC. Left out, the bars end today.')),
  color: optional(colorField),
  prices: optional(pricesField),
  ohlc: optional(ohlcField),
};

export type Overrides<F> = {
  [Name in keyof F]: F[Name] extends Field<infer T, infer Input>
    ? Field<T | undefined, Input | undefined>
    : never;
};

export const stockFields = Object.fromEntries(
  Object.entries(sharedFields).map(([name, field]) => [
    name,
    { ...field, default: undefined, optional: true },
  ]),
) as Overrides<typeof sharedFields>;

export const marketFields = {
  type: choice(['market'], { label: 'Type', help: 'What to simulate.', default: 'market' }),
  ...sharedFields,
  count: optional(
    integer({
      label: 'Stocks',
      help: 'How many stocks to make up when there is no list of them. Left out, 5.',
      min: 1,
      max: maxStocks,
    }),
  ),
  stocks: optional(
    list(group(stockFields, { label: 'Stock', help: 'What it sets for itself.' }), {
      label: 'Stock list',
      help: 'One object for each stock, with whatever it sets for itself.',
      maxLength: maxStocks,
    }),
  ),
  correlation: correlationField,
  calendar: choice(['continuous', 'weekdays'], {
    label: 'Calendar',
    help: 'Trade around the clock, or Monday to Friday with gaps overnight.',
    default: 'continuous',
  }),
  hours: custom<string>({
    kind: 'text',
    label: 'Trading hours',
    help: 'When the weekday calendar opens and closes, in UTC.',
    allowed: hoursAllowed,
    default: '14:30-21:00',
    schema: () => ({ type: 'string' }),
    parse(value, path) {
      parseHours(value, path);
      return value as string;
    },
  }),
  overnight: number({
    label: 'Overnight share',
    help: 'The share of a day’s variance that comes while the weekday market is shut.',
    default: 0.2,
    min: 0,
    below: 1,
    slider: [0, 0.9],
  }),
  events: { ...eventsField, default: [] } as Field<ParsedEvent[], InputOf<typeof eventsField> | undefined>,
};
