import type { Values } from '../../spec/fields.ts';
import type { Parsed } from '../../spec/inputs.ts';
import type { marketFields, stockFields } from './market-fields.ts';

export type StockEntry = Partial<Values<typeof stockFields>>;

/** A checked market spec, with its defaults, seed and start date filled in. */
export type MarketSpec = Parsed<Omit<typeof marketFields, 'stocks'>> & {
  stocks?: StockEntry[];
  startDate: string;
};

/** What each stock sets for itself, whether the spec lists them or only counts them. */
export function entriesOf({ stocks, count = 0 }: Pick<MarketSpec, 'stocks' | 'count'>): StockEntry[] {
  return stocks ?? Array.from({ length: count }, () => ({}));
}

/** A stock's settings: its own where it has them, else the market's. */
export function settingsOf(spec: MarketSpec, entry: StockEntry): MarketSpec {
  const settings = { ...spec, ...entry } as MarketSpec;
  if (entry.prices) delete settings.ohlc;
  if (entry.ohlc) delete settings.prices;
  const sameModel = settings.model === spec.model;
  settings.params = { ...(sameModel ? spec.params : {}), ...entry.params };
  settings.bars = (settings.prices ?? settings.ohlc)?.length ?? settings.bars;
  return settings;
}
