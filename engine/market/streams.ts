import { keyedStream, seedKey, type SeedKey, type Stream } from '../random/stream.ts';
import type { MarketSpec, StockEntry } from './spec/market-spec.ts';

const marketDomain = 3;

/** Each use has its own stream, so that none shifts another's numbers. Seeds depend on these values. */
export const uses = {
  symbol: 0,
  profile: 1,
  ownShock: 2,
  marketShock: 3,
  sectorShock: 4,
  process: 5,
  extremes: 6,
  gap: 7,
  ticks: 8,
  walk: 9,
  pace: 10,
  volume: 11,
  sharedProcess: 12,
  sharedJumps: 13,
  ownJumps: 14,
  spareShock: 15,
} as const;

/**
 * What a source of shocks draws besides a model's own two factors, so that all of it is correlated alike. Pairs
 * hold one for each factor. Seeds depend on these values.
 */
export const noises = {
  gap: [2, 3],
  ticks: [4, 5],
  peak: 6,
  range: 7,
  jumpTimes: 8,
  jumpSizes: 9,
} as const;

/** The key and index from which the streams of a stock, sector or market derive. */
export interface Owner {
  readonly key: SeedKey;
  readonly index: number;
}

/** A stock with a seed of its own has the same numbers wherever it stands in the list. */
export function ownerOf(spec: MarketSpec, entry: StockEntry, index: number): Owner {
  return { key: seedKey(entry.seed ?? spec.seed), index: entry.seed === undefined ? index : 0 };
}

export function streamOf({ key, index }: Owner, use: number, part = 0): Stream {
  return keyedStream(key, marketDomain, use, index, part);
}

/** `kind` is a factor of the model, or one of `noises`. */
export function shockStream(owner: Owner, use: number, kind: number, part: number): Stream {
  if (kind < 2) return streamOf(owner, use, 2 * part + kind);
  return keyedStream(owner.key, marketDomain, use, owner.index, part, kind);
}
