import { timelineOf, type BarSource } from '../bars/bar-source.ts';
import { minTicksFor } from '../bars/price-rounding.ts';
import { blockBars } from '../bars/shock-mixer.ts';
import { barReader, type Bar } from '../../series/objects.ts';
import type { Listing } from '../roster.ts';
import { mapColumns, sliceBars } from '../../series/stocks.ts';
import { streamOf, uses } from '../streams.ts';
import { furthestTime } from '../../series/time/dates.ts';
import { parseInterval } from '../../series/time/interval.ts';
import { isoWriter } from '../../series/time/iso-writer.ts';
import type { Feed } from './feed-settings.ts';
import { tickPrices, tickVolumes } from './ticks.ts';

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

function tickMaker(listing: Listing, count: number): (bar: Bar, index: number) => TickMessage[] {
  const { symbol, owner, ohlc, volatility } = listing;
  const timeline = timelineOf(listing);
  const minTicks = minTicksFor(volatility * Math.sqrt(timeline.barYears));
  const iso = isoWriter();
  const { ms } = parseInterval(listing.interval);
  const momentIn = (bar: Bar, index: number, share: number): number =>
    ohlc?.[index].time === undefined
      ? timeline.momentIn(index, share)
      : bar.time + Math.floor(share * Math.min(ms, (ohlc.at(index + 1)?.time ?? Infinity) - bar.time));

  return (bar, index) => {
    const stream = streamOf(owner, uses.ticks, index);
    const volumes = tickVolumes(bar.volume, count, stream);
    return tickPrices(bar, count, stream, minTicks).map((price, tick) => {
      const time = momentIn(bar, index, tick / count);
      return { type: 'tick', symbol, time, date: iso(time), price, volume: volumes[tick], barTime: bar.time };
    });
  };
}

/** One stock's messages in order. It gives `undefined` for each block that it passes on the way to its first. */
export function* stockMessages(
  listing: Listing,
  source: BarSource,
  [from, to]: Feed['spans'][number],
  { emit, ticksPerBar }: Feed,
): Generator<FeedMessage | undefined, void> {
  const block = mapColumns(() => new Float64Array(Math.min(blockBars, to)));
  const read = barReader(block);
  const ticksOf = tickMaker(listing, ticksPerBar);
  const lastTime = furthestTime - 2 * parseInterval(listing.interval).ms;
  for (let first = 0; first < to; first += blockBars) {
    const count = Math.min(blockBars, to - first);
    source(sliceBars(block, 0, count));
    if (first < from) yield undefined;
    for (let i = Math.max(0, from - first); i < count; i++) {
      if (!(block.time[i] < lastTime)) return;
      if (emit === 'bars') yield { type: 'bar', symbol: listing.symbol, ...read(i) };
      else yield* ticksOf(read(i), first + i);
    }
  }
}
