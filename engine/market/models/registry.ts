import { choice, parseFields } from '../../spec/fields.ts';
import { garch } from './garch.ts';
import { gbm } from './gbm.ts';
import { heston } from './heston.ts';
import { meanReverting } from './mean-reverting.ts';
import { merton } from './merton.ts';
import type { Params, PriceModel } from './model.ts';
import { regime } from './regime.ts';

/** In the order of the picker and the manual. */
export const declared = [gbm, merton, heston, garch, regime, meanReverting] as const;

type Declared = (typeof declared)[number];

export type PriceModelId = Declared['id'];

export const priceModels = Object.fromEntries(declared.map((model) => [model.id, model])) as {
  readonly [Model in Declared as Model['id']]: Model;
};

export const priceModelField = choice(Object.keys(priceModels) as PriceModelId[], {
  label: 'Model',
  help: 'How prices move.',
  default: 'gbm',
});

/** Checks parameters and fills in the fixed defaults. Those that follow the volatility stay out. */
export function parseParams(model: PriceModel, input: unknown, path = 'params'): Params {
  const params = parseFields(model.params, input ?? {}, path) as Params;
  model.check?.(params, path);
  return params;
}

/** Parsed parameters, with the defaults that follow the volatility filled in too. */
export function completeParams(model: PriceModel, params: Params, volatility: number): Params {
  return { ...model.scaled?.(volatility), ...params } as Params;
}
