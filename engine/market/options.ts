import type { Seed } from '../spec/seed.ts';
import type { PriceModelId } from './models/registry.ts';
import type { Stock } from '../series/objects.ts';
import type { Correlation } from './spec/correlation.ts';
import type { MarketEvent } from './spec/events.ts';
import type { MarketSpec } from './spec/market-spec.ts';
import type { OwnBar } from './spec/own-bars.ts';
import type { IntervalInput } from '../series/time/interval.ts';

/** A `Date`, UTC milliseconds, or text such as `2024-01-31` or `Jan 31, 2024`. Text with no zone is UTC. */
export type DateInput = Date | number | string;

/** What one stock can set. In a market, these are also the defaults for all of its stocks. */
export interface StockSettings {
  /** Left out, three or four letters are made up. */
  symbol?: string;
  name?: string | null;
  sector?: string | null;
  /** Sets the ranges that a missing start price, drift and volatility are drawn from. Default `stock`. */
  kind?: 'stock' | 'crypto';
  startPrice?: number;
  /** Yearly: the mean price is `startPrice × exp(drift × years)`. */
  drift?: number;
  /** The yearly standard deviation of log returns: 0.3 is 30%. */
  volatility?: number;
  /** Default 100. */
  bars?: number;
  /** `1m` is a minute and `1mo` a month. Default `1d`. */
  interval?: IntervalInput;
  /** The time of the first bar. Left out, the bars end at the last midnight, UTC. */
  startDate?: DateInput;
  /** The same seed always gives the same prices. Left out, a fresh one is used. */
  seed?: Seed;
  /** Default `gbm`. */
  model?: PriceModelId;
  /** The model's own parameters. */
  params?: Readonly<Record<string, number | string>>;
  /** Your own closes, kept exactly. Opens, highs, lows and volumes are made up around them. */
  prices?: readonly number[] | Float64Array;
  /** Your own bars, kept exactly. */
  ohlc?: readonly OwnBar[];
  /** Its colour in charts of several stocks. */
  color?: string;
}

export interface StockOptions extends StockSettings {
  /** Default `continuous`. */
  calendar?: 'continuous' | 'weekdays';
  /** When the weekday calendar trades, in UTC. Default `14:30-21:00`. */
  hours?: string;
  /** The share of a day's variance that comes while the weekday market is shut. Default 0.2. */
  overnight?: number;
  events?: readonly MarketEvent<DateInput>[];
}

export interface MarketOptions extends StockOptions {
  /** How many stocks to make up when there is no `stocks`. Default 5. */
  count?: number;
  stocks?: readonly StockSettings[];
  /** Of the stocks' random shocks. Default 0. */
  correlation?: Correlation;
}

/** A market spec as it is written. */
export interface MarketInput extends MarketOptions {
  type: 'market';
}

/** What running a market spec gives. */
export interface MarketOutput {
  /** With its defaults, seed and start date filled in. */
  readonly spec: MarketSpec;
  readonly notes: readonly string[];
  readonly stocks: Stock[];
}
