import type { At, DefaultOf, ModelAndParams, ModelRule, NoOtherKeys, ParamsRule } from '../spec/checked.ts';
import type { Accepted, Inputs, SpecInputs } from '../spec/inputs.ts';
import type { Stock } from '../series/objects.ts';
import type { Params } from './models/model.ts';
import type { PriceModelId, priceModels } from './models/registry.ts';
import type { marketFields, stockFields } from './spec/market-fields.ts';
import type { MarketSpec } from './spec/market-spec.ts';

/** A market spec of any model, as it is written. */
export type MarketInput = SpecInputs<typeof marketFields>;

/** A market spec that needs no `type`. */
export type MarketOptions = Omit<MarketInput, 'type'>;

/** The options of a market that make sense for one stock. */
export type StockOptions = Omit<MarketOptions, 'count' | 'stocks' | 'correlation'>;

export type PriceParams = { [Id in PriceModelId]: (typeof priceModels)[Id]['params'] };

type DefaultModel = DefaultOf<typeof marketFields.model>;

/** A stock with no model of its own takes the market's. */
type StockRule<Given, MarketModel> = (Given extends unknown
  ? {
      is: Accepted<Omit<Inputs<typeof stockFields>, 'model' | 'params'>> &
        NoOtherKeys<Given, keyof typeof stockFields> & {
          model?: ModelRule<At<Given, 'model'>, PriceModelId> | null | undefined;
          params?:
            | ParamsRule<
                OwnOr<At<Given, 'model'>, MarketModel>,
                At<Given, 'params'>,
                PriceParams,
                DefaultModel,
                Params
              >
            | null
            | undefined;
        };
    }
  : never)['is'];

type OwnOr<Own, Shared> = Own extends null | undefined ? Shared : Own;

/** A list written in place is checked stock by stock. */
type StocksRule<Stocks, MarketModel> = (Stocks extends readonly unknown[]
  ? { is: { readonly [Index in keyof Stocks]: StockRule<Stocks[Index], MarketModel> } }
  : { is: readonly StockRule<{ model?: unknown }, MarketModel>[] })['is'];

/** What `Given` must be, where `Input` is `MarketInput` or a part of it. */
export type MarketRule<Given, Input> = (Given extends unknown
  ? {
      is: Accepted<Omit<Input, 'model' | 'params' | 'stocks'>> &
        ModelAndParams<Given, PriceParams, DefaultModel, Params> & {
          [Key in keyof Input & 'stocks']?: StocksRule<At<Given, Key>, At<Given, 'model'>> | null | undefined;
        } & NoOtherKeys<Given, keyof MarketInput>;
    }
  : never)['is'];

/** What running a market spec gives. */
export interface MarketOutput {
  /** With its defaults, seed and start date filled in. */
  readonly spec: MarketSpec;
  readonly notes: readonly string[];
  readonly stocks: Stock[];
}
