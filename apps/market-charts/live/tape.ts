import { parseFeed } from '../../../engine/market/live/feed-settings.ts';
import { feedUpdates } from '../../../engine/market/live/feed.ts';
import type { FeedMessage, TickMessage } from '../../../engine/market/live/stock-messages.ts';
import type { Bar } from '../../../engine/series/objects.ts';
import type { MarketSpec } from '../../../engine/market/spec/market-spec.ts';

export const keptBars = 120;
const maxTurnMs = 8;

/** Plays a market on from its last bar, and keeps the latest candles of each stock. */
export class Tape {
  readonly #updates: Generator<FeedMessage[], void>;
  readonly #candles = new Map<string, Omit<Bar, 'date'>[]>();

  constructor(spec: MarketSpec) {
    this.#updates = feedUpdates(parseFeed(spec, { resume: true }));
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
