import { barReader, type Bar } from '../../series/objects.ts';
import { mapColumns, sliceBars } from '../../series/stocks.ts';
import { furthestTime } from '../../series/time/dates.ts';
import { parseInterval } from '../../series/time/interval.ts';
import { isoWriter } from '../../series/time/iso-writer.ts';
import type { BarSource } from '../bars/bar-source.ts';
import { blockBars, type ShockMixer } from '../bars/shock-mixer.ts';
import { barSource } from '../bars/sources.ts';
import type { Coupling } from '../coupling/coupling.ts';
import { ownCloses, type Listing } from '../roster.ts';
import { fairPath } from './fair-path.ts';
import { bridgedTrades, fairTrades } from './fair-ticks.ts';
import type { Feed } from './feed-settings.ts';
import { fairTimes, shapedTimes } from './tick-times.ts';
import { shapedTrades, type Trades } from './ticks.ts';

/** One trade. The ticks with the same `barTime` make up that bar exactly. */
export interface TickMessage {
  type: 'tick';
  symbol: string;
  /** UTC milliseconds on the market's own clock, which has nothing to do with the rate. */
  time: number;
  date: string;
  price: number;
  volume: number;
  barTime: number;
}

/** One finished bar. */
export interface BarMessage extends Bar {
  type: 'bar';
  symbol: string;
}

export type FeedMessage = TickMessage | BarMessage;

type Span = Feed['spans'][number];

/** It gives `undefined` for each block that it passes on the way to its first bar. */
function* barsOf(
  source: BarSource,
  [from, to]: Span,
): Generator<[bar: Bar, index: number] | undefined, void> {
  const block = mapColumns(() => new Float64Array(Math.min(blockBars, to)));
  const read = barReader(block);
  for (let first = 0; first < to; first += blockBars) {
    const count = Math.min(blockBars, to - first);
    source(sliceBars(block, 0, count));
    if (first < from) yield undefined;
    for (let i = Math.max(0, from - first); i < count; i++) {
      if (!(block.time[i] < furthestTime)) return;
      yield [read(i), first + i];
    }
  }
}

/** Sends a bar's trades one by one, or the bar that they add up to. */
function sender(
  listing: Listing,
  { emit, tickModel, ticksPerBar }: Feed,
): (trades: Trades, index: number) => FeedMessage[] {
  const { symbol } = listing;
  const iso = isoWriter();
  const timeOf = (tickModel === 'fair' ? fairTimes : shapedTimes)(listing, ticksPerBar);
  if (emit === 'ticks') {
    return ({ time: barTime, prices, volumes }, index) =>
      prices.map((price, tick) => {
        const time = timeOf(index, barTime, tick);
        return { type: 'tick', symbol, time, date: iso(time), price, volume: volumes[tick], barTime };
      });
  }
  return ({ time, prices, volumes }) => {
    const [open, high, low, close] = [
      prices[0],
      Math.max(...prices),
      Math.min(...prices),
      prices[ticksPerBar - 1],
    ];
    const volume = volumes.reduce((sum, part) => sum + part);
    return [{ type: 'bar', symbol, time, date: iso(time), open, high, low, close, volume }];
  };
}

/** One stock's messages in order. It gives `undefined` for each block that it passes on the way to its first. */
export function* stockMessages(
  listing: Listing,
  coupling: Coupling,
  mixer: ShockMixer,
  span: Span,
  feed: Feed,
): Generator<FeedMessage | undefined, void> {
  const { emit, tickModel, ticksPerBar } = feed;
  const send = sender(listing, feed);
  const closes = ownCloses(listing);
  const lastTime = furthestTime - 2 * parseInterval(listing.interval).ms;

  if (tickModel === 'fair' && !closes) {
    const tradesOf = fairTrades(listing, ticksPerBar);
    for (const bar of fairPath(listing, coupling, mixer, span, ticksPerBar)) {
      if (!bar) yield undefined;
      else if (bar.time < lastTime) yield* send(tradesOf(bar), bar.index);
      else return;
    }
    return;
  }

  const tradesOf =
    tickModel === 'fair' && closes
      ? bridgedTrades(listing, closes, ticksPerBar)
      : shapedTrades(listing, ticksPerBar);
  for (const next of barsOf(barSource(listing, coupling, mixer), span)) {
    if (!next) yield undefined;
    else if (next[0].time >= lastTime) return;
    else if (emit === 'bars' && tickModel === 'shaped')
      yield { type: 'bar', symbol: listing.symbol, ...next[0] };
    else yield* send(tradesOf(...next), next[1]);
  }
}
