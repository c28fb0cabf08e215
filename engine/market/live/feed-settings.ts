import { withCommas } from '../../numbers/format.ts';
import { choice, flag, integer, optional, parseFields, type Values } from '../../spec/fields.ts';
import { InputError } from '../../spec/input-error.ts';
import type { MarketOptions } from '../options.ts';
import { entriesOf, settingsOf, type MarketSpec } from '../spec/market-spec.ts';
import { parseMarket } from '../spec/parse-market.ts';
import { dayMs } from '../../series/time/dates.ts';
import { rateField } from './pace.ts';
import { minTicksPerBar } from './ticks.ts';

const maxFeedStocks = 1000;

export const feedFields = {
  emit: choice(['ticks', 'bars'], { label: 'Send', help: 'Single trades, or whole bars.', default: 'ticks' }),
  rate: rateField,
  tickModel: choice(['shaped', 'fair'], {
    label: 'Tick model',
    help: 'Fair ticks are the correlated path itself. Shaped ones touch each bar’s high and low, and are predictable.',
    default: 'shaped',
  }),
  ticksPerBar: integer({
    label: 'Ticks per bar',
    help: 'How many trades make up a bar.',
    default: 12,
    min: minTicksPerBar,
    max: 10_000,
  }),
  limit: optional(integer({ label: 'Limit', help: 'Stop after this many messages.', min: 1 })),
  resume: flag({
    label: 'Resume',
    help: 'Start after the market’s last bar, and carry on without end.',
    default: false,
  }),
};

/** A checked feed: the same one always gives the same messages. */
export interface Feed extends Values<typeof feedFields> {
  readonly spec: MarketSpec;
  /** For each stock, the first bar to send and the one to stop before. */
  readonly spans: readonly (readonly [from: number, to: number])[];
}

/** With no `bars`, a feed has no end, and starts today unless it has a `startDate`. */
export function parseFeed(market: MarketOptions, options: unknown): Feed {
  const settings = parseFields(feedFields, options);
  const isEndless = settings.resume || (market.bars ?? undefined) === undefined;
  const startsToday = isEndless && !settings.resume && !market.ohlc;
  const startDate = market.startDate ?? (startsToday ? Math.floor(Date.now() / dayMs) * dayMs : undefined);
  const spec = parseMarket({ ...market, startDate });
  const entries = entriesOf(spec);
  if (entries.length > maxFeedStocks) {
    const field = spec.stocks ? 'stocks' : 'count';
    const sizes = `at most ${withCommas(maxFeedStocks)} in a feed, but is ${withCommas(entries.length)}`;
    throw new InputError(`${field} must be ${sizes}.`, field);
  }
  const spans = entries.map((entry) => {
    const { bars, prices, ohlc } = settingsOf(spec, entry);
    const ends = Boolean(prices ?? ohlc) || !isEndless || (!settings.resume && entry.bars !== undefined);
    return [settings.resume ? bars : 0, ends ? bars : Infinity] as const;
  });
  return { ...settings, spec, spans };
}
