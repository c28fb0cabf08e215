import { exp, log } from '../random/portable-math.ts';
import { minTicksFor, roundPrice } from './bars/price-rounding.ts';
import type { Params, PriceModel } from './models/model.ts';
import { completeParams, parseParams, priceModels } from './models/registry.ts';
import { isCorrelated } from './spec/correlation.ts';
import { entriesOf, settingsOf, type MarketSpec } from './spec/market-spec.ts';
import { ownerOf, streamOf, uses, type Owner } from './streams.ts';

/** A stock's settings, with its random defaults drawn. */
export interface Listing extends Omit<MarketSpec, 'stocks' | 'correlation'> {
  readonly owner: Owner;
  /** The owner of the streams that correlated stocks share. Left out where they are independent. */
  readonly market?: Owner;
  readonly symbol: string;
  readonly startPrice: number;
  readonly drift: number;
  readonly volatility: number;
  /** Shares traded on a typical day. */
  readonly dailyVolume: number;
}

/** Its prices come from its model, and not from the user. */
export const isSimulated = ({ prices, ohlc }: Listing): boolean => !(prices ?? ohlc);

export const ownCloses = ({ prices, ohlc }: Listing): readonly number[] | undefined =>
  prices ?? ohlc?.map((bar) => bar.close);

/** A stock's model, with every parameter filled in. */
export function modelOf(listing: Listing): { model: PriceModel; params: Params } {
  const model = priceModels[listing.model];
  return { model, params: completeParams(model, parseParams(model, listing.params), listing.volatility) };
}

type Range = readonly [low: number, high: number];

const profiles: Record<MarketSpec['kind'], Record<'price' | 'drift' | 'volatility', Range>> = {
  stock: { price: [50, 500], drift: [-0.05, 0.2], volatility: [0.15, 0.5] },
  crypto: { price: [0.01, 50_000], drift: [-0.1, 0.7], volatility: [0.6, 1.3] },
};
const dailyVolumes: Range = [500_000, 5_000_000];

/** No vowels, so that a symbol never spells a word, such as a rude one or NULL. */
const letters = 'BCDFGHJKLMNPQRSTVWXZ';

const within = ([low, high]: Range, share: number): number => low + (high - low) * share;
const logWithin = ([low, high]: Range, share: number): number => low * exp(log(high / low) * share);
const toPercent = (value: number): number => Math.round(value * 100) / 100;

export function symbolsOf(spec: MarketSpec): string[] {
  const entries = entriesOf(spec);
  const given = entries.map((entry) => entry.symbol ?? spec.symbol);
  const taken = new Set(given);
  return entries.map((entry, index) => {
    if (given[index] !== undefined) return given[index];
    const owner = ownerOf(spec, entry, index);
    // Stocks that share a seed of their own would otherwise retry the same symbols, one after another.
    const retries = streamOf(owner, uses.symbol, index + 1);
    for (let stream = streamOf(owner, uses.symbol); ; stream = retries) {
      const length = stream.below(8) === 0 ? 3 : 4;
      const symbol = Array.from({ length }, () => letters[stream.below(letters.length)]).join('');
      if (taken.has(symbol) || /(.)\1/.test(symbol)) continue;
      taken.add(symbol);
      return symbol;
    }
  });
}

export function rosterOf(spec: MarketSpec): Listing[] {
  const symbols = symbolsOf(spec);
  // Listings travel to workers one by one, and must not each carry the whole list.
  const shared = { ...spec, stocks: undefined, correlation: 0 };
  const market = isCorrelated(spec.correlation) ? ownerOf(spec, {}, 0) : undefined;
  return entriesOf(spec).map((entry, index) => {
    const settings = settingsOf(shared, entry);
    const owner = ownerOf(spec, entry, index);
    const stream = streamOf(owner, uses.profile);
    const [price, drift, volatility, volume] = Array.from({ length: 4 }, () => stream.uniform());
    const profile = profiles[settings.kind];
    const drawnPrice = (settings.kind === 'crypto' ? logWithin : within)(profile.price, price);
    return {
      ...settings,
      owner,
      market,
      symbol: symbols[index],
      startPrice:
        settings.startPrice ??
        settings.ohlc?.[0].open ??
        settings.prices?.[0] ??
        roundPrice(drawnPrice, minTicksFor(Infinity)),
      drift: settings.drift ?? toPercent(within(profile.drift, drift)),
      volatility: settings.volatility ?? toPercent(within(profile.volatility, volatility)),
      dailyVolume: logWithin(dailyVolumes, volume),
    };
  });
}
