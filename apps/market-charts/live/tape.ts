import { timelineOf } from '../../../engine/market/bars/bar-source.ts';
import { scheduleOf } from '../../../engine/market/bars/schedule.ts';
import { parseFeed } from '../../../engine/market/live/feed-settings.ts';
import { feedUpdates } from '../../../engine/market/live/feed.ts';
import type { FeedMessage, TickMessage } from '../../../engine/market/live/stock-messages.ts';
import { rosterOf } from '../../../engine/market/roster.ts';
import type { Bar } from '../../../engine/series/objects.ts';
import type { MarketSpec } from '../../../engine/market/spec/market-spec.ts';

export const keptBars = 120;
const maxTurnMs = 8;

/** Plays a market on from its last bar, and keeps the latest candles of each stock. */
export class Tape {
  readonly #updates: Generator<FeedMessage[], void>;
  readonly #candles = new Map<string, Omit<Bar, 'date'>[]>();
  readonly #splits: readonly { symbol: string; time: number; ratio: number }[];

  constructor(spec: MarketSpec) {
    this.#updates = feedUpdates(parseFeed(spec, { resume: true, tickModel: 'fair' }));
    this.#splits = rosterOf(spec).flatMap((listing) => {
      const timeline = timelineOf(listing);
      return scheduleOf(listing, timeline)
        .filter(({ on }) => on === 'splits')
        .map(({ from, amount }) => ({ symbol: listing.symbol, time: timeline.startOf(from), ratio: amount }));
    });
  }

  /** The next ticks. There are none yet while it winds through a long history, and `undefined` at the end. */
  next(): TickMessage[] | undefined {
    const deadline = performance.now() + maxTurnMs;
    do {
      const { value } = this.#updates.next();
      if (!value) return undefined;
      const ticks = value.filter((message) => message.type === 'tick');
      for (const tick of ticks) this.#record(tick);
      if (ticks.length > 0) return ticks;
    } while (performance.now() < deadline);
    return [];
  }

  candlesOf(symbol: string): readonly Omit<Bar, 'date'>[] {
    return this.#candles.get(symbol) ?? [];
  }

  /** The new shares that one old share becomes as a bar opens. */
  splitAt(symbol: string, barTime: number): number {
    return this.#splits
      .filter((split) => split.symbol === symbol && split.time === barTime)
      .reduce((product, { ratio }) => product * ratio, 1);
  }

  #record({ symbol, barTime, price, volume }: TickMessage): void {
    const candles = this.#candles.get(symbol) ?? [];
    this.#candles.set(symbol, candles);
    if (candles.at(-1)?.time !== barTime) {
      candles.push({ time: barTime, open: price, high: price, low: price, close: price, volume: 0 });
      if (candles.length > keptBars) candles.shift();
    }
    const candle = candles[candles.length - 1];
    candle.high = Math.max(candle.high, price);
    candle.low = Math.min(candle.low, price);
    candle.close = price;
    candle.volume += volume;
  }
}
