import { ShockMixer } from '../bars/shock-mixer.ts';
import { couplingsOf } from '../coupling/coupling.ts';
import type { Checked, Unchecked } from '../../spec/checked.ts';
import type { MarketOptions, MarketRule } from '../options.ts';
import { rosterOf } from '../roster.ts';
import { ownerOf, streamOf, uses } from '../streams.ts';
import { parseFeed, type Feed } from './feed-settings.ts';
import { Pacer, type Rate } from './pace.ts';
import { stockMessages, type FeedMessage } from './stock-messages.ts';

const maxBatch = 256;

/** The messages of each moment in turn. Empty updates let the event loop run while it skips to its start. */
export function* feedUpdates(feed: Feed): Generator<FeedMessage[], void> {
  const listings = rosterOf(feed.spec);
  const { stocks: couplings } = couplingsOf(feed.spec, listings);
  const mixer = new ShockMixer();
  let lanes = listings.map((listing, index) => {
    const messages = stockMessages(listing, couplings[index], mixer, feed.spans[index], feed);
    return {
      messages,
      next: { done: false, value: undefined } as IteratorResult<FeedMessage | undefined, void>,
    };
  });

  while (lanes.length > 0) {
    const earliest = Math.min(...lanes.map(({ next }) => next.value?.time ?? -Infinity));
    const update: FeedMessage[] = [];
    for (const lane of lanes) {
      const message = lane.next.value;
      if (message && message.time !== earliest) continue;
      if (message) update.push(message);
      lane.next = lane.messages.next();
    }
    lanes = lanes.filter(({ next }) => !next.done);
    yield update;
  }
}

/** The messages that are due, a few at a time. Nothing is made ahead, so a slow reader costs no memory. */
export async function* feedBatches(feed: Feed, signal?: AbortSignal): AsyncGenerator<FeedMessage[], void> {
  const pacer = new Pacer(feed.rate, streamOf(ownerOf(feed.spec, {}, 0), uses.pace), signal);
  let left = feed.limit ?? Infinity;
  let batch: FeedMessage[] = [];
  for (const update of feedUpdates(feed)) {
    if (batch.length >= maxBatch || pacer.mustWait) {
      if (batch.length > 0) yield batch;
      batch = [];
      if (pacer.mustWait) await pacer.wait();
    }
    if (signal?.aborted) return;
    batch.push(...update.slice(0, left));
    left -= update.length;
    if (left <= 0) break;
    if (update.length > 0) pacer.advance();
  }
  if (batch.length > 0) yield batch;
}

export interface FeedOptions {
  /** Default `ticks`. */
  emit?: 'ticks' | 'bars';
  /** Milliseconds between updates, each of which holds every stock that trades at that moment. Default 100. */
  rate?: Rate;
  /**
   * `fair` ticks are the correlated path itself, and the feed's bars are made of them. `shaped` ones are bent to
   * the bars of `generateMarket`, which makes them predictable. Default `shaped`.
   */
  tickModel?: 'shaped' | 'fair';
  /** At least 4. Default 12. */
  ticksPerBar?: number;
  /** Ends the feed after this many messages. */
  limit?: number;
  /** Starts after the market's last bar, and carries on without end. */
  resume?: boolean;
  /** Ends the feed quietly. */
  signal?: AbortSignal;
}

/**
 * Plays a market forward. To test a strategy on its ticks, set `tickModel` to `fair`; otherwise its bars are those of
 * `generateMarket` with the same options. With no `bars` it has no end,
 * and starts today unless it has a `startDate`. Leaving the loop stops it.
 *
 * @param market The fields of a market spec, with no need for `type`.
 * @param options What the feed sends, how fast, and when it ends.
 * @throws InputError at once, naming the option that is wrong.
 * @example
 * for await (const tick of streamMarket({ count: 3, seed: 1 }, { tickModel: 'fair', limit: 6 })) {
 *   console.log(tick.price);
 * }
 */
export function streamMarket<
  Emit extends 'ticks' | 'bars' = 'ticks',
  const Given extends Unchecked = MarketOptions,
>(
  market?: Checked<Given, MarketRule<Given, MarketOptions>>,
  options: FeedOptions & { emit?: Emit } = {},
): AsyncGenerator<Extract<FeedMessage, { type: Emit extends 'bars' ? 'bar' : 'tick' }>, void> {
  const { signal, ...settings } = options;
  const feed = parseFeed((market ?? {}) as MarketOptions, settings);
  return (async function* messages() {
    for await (const batch of feedBatches(feed, signal)) {
      for (const message of batch) {
        if (signal?.aborted) return;
        yield message as never;
      }
    }
  })();
}
