export type { CleaningOptions } from './cleaning/options.ts';
export type { Fit, FitModel } from './fit/fit-models.ts';
export type { YearlyFit } from './fit/yearly.ts';
export type { LookAlikeSpec } from './fit/look-alike.ts';
export {
  fitModel,
  fitModels,
  loadPrices,
  lookAlike,
  readPrices,
  resemblance,
  testRandomWalk,
  type PriceSeries,
  type ReadStock,
} from './library.ts';
export type { RandomWalkTest } from './randomness/random-walk-tests.ts';
export type { Resemblance } from './randomness/resemblance.ts';
export type { ReadOptions } from './reader/options.ts';
export type { PriceListOutput, PricesOutput } from './simulation.ts';
export type { AsksForList, PriceOptions, PricesInput } from './spec.ts';
