import { choice, custom, isRecord, list, number, optional, parseFields, text } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import type { Inputs, Parsed } from '../../spec/inputs.ts';
import { dateField, type DateInput } from '../../series/time/dates.ts';
import { intervalField } from '../../series/time/interval.ts';

type Events = typeof eventFields;

/** Something that happens on a date: to every stock, or to those in `symbols`. */
export type MarketEvent<When = string> = {
  [Type in keyof Events]: Omit<Inputs<Events[Type]>, 'type' | 'date' | 'symbols'> & {
    type: Type;
    date: When;
    symbols?: string[] | undefined;
  };
}[keyof Events];

export type ParsedEvent = {
  [Type in keyof Events]: Parsed<Events[Type]> & { type: Type; date: string };
}[keyof Events];

const common = {
  type: choice(['crash', 'volatility', 'split'], { label: 'Event', help: 'What happens.' }),
  date: dateField('Date', 'When it happens, in UTC.'),
  symbols: optional(
    list(text({ label: 'Symbol', help: 'A stock of this market.' }), {
      label: 'Symbols',
      help: 'The stocks that it touches. Left out, all of them.',
      maxLength: 10_000,
    }),
  ),
};

export const eventFields = {
  crash: {
    ...common,
    size: number({
      label: 'Size',
      help: 'The share of the price that is lost: 0.2 is a fall of 20%.',
      default: 0.2,
      above: 0,
      below: 1,
      slider: [0.01, 0.9],
    }),
    recovery: optional(
      intervalField('Recovery', 'How long the loss takes to be made up. Left out, it never is.'),
    ),
  },
  volatility: {
    ...common,
    factor: number({
      label: 'Factor',
      help: 'What the volatility is multiplied by.',
      default: 3,
      min: 0.01,
      max: 100,
      slider: [0.25, 10, 'log'],
    }),
    duration: intervalField('Duration', 'How long the spell lasts.', '10d'),
  },
  split: {
    ...common,
    ratio: number({
      label: 'Ratio',
      help: 'New shares for each old one: 2 halves the price, and 0.1 is a reverse split.',
      default: 2,
      min: 0.0001,
      max: 10_000,
    }),
  },
};

const allowed = 'an object such as {"type": "crash", "date": "2024-03-15", "size": 0.2}';

const eventField = custom<ParsedEvent, MarketEvent<DateInput>>({
  label: 'Event',
  help: 'A crash, a spell of volatility or a split.',
  allowed,
  schema: (of) => ({
    anyOf: Object.entries(eventFields).map(([type, fields]) =>
      of.object({ ...fields, type: choice([type], common.type) }),
    ),
  }),
  parse(value, path) {
    if (!isRecord(value)) throw refuse(path, value, allowed);
    return parseFields(
      eventFields[common.type.parse(value.type, `${path}.type`)],
      value,
      path,
    ) as ParsedEvent;
  },
});

export const eventsField = list(eventField, {
  label: 'Events',
  help: 'Crashes, spells of volatility and splits, each on a date.',
  minLength: 0,
  maxLength: 1000,
});
