import type { Params } from '../market/models/model.ts';
import { parseParams, priceModels, type PriceModelId } from '../market/models/registry.ts';
import { marketFields } from '../market/spec/market-fields.ts';
import { fileField, oneSeriesFields } from '../prices/spec.ts';
import {
  choice,
  flag,
  group,
  integer,
  number,
  optional,
  parseFields,
  parseSpecFields,
} from '../spec/fields.ts';
import { InputError } from '../spec/input-error.ts';
import type { Parsed } from '../spec/inputs.ts';
import type { SpecDeclaration } from '../spec/json-schema.ts';
import { seedField } from '../spec/seed.ts';

/** Any market model, or blocks of the history's own returns. */
export type ScenarioModel = PriceModelId | 'bootstrap';

/** What a price could do. With a `file`, whatever is left out is taken from its history. */
export type ScenarioSpec = Parsed<typeof scenarioSpecFields>;

export type SettledSpec = ScenarioSpec & Record<'startPrice' | 'years' | 'steps', number>;

export const maxSteps = 10_000;
export const defaultSteps = 250;
const price = { min: 1e-100, max: 1e100 };

export const optionFields = {
  strike: number({
    label: 'Strike',
    help: 'The strike of a European option that expires at the end.',
    ...price,
  }),
  rate: number({
    label: 'Interest rate',
    help: 'The yearly rate that discounts the option’s payoff.',
    default: 0,
    min: -1,
    max: 5,
  }),
  dividendYield: optional(
    number({
      label: 'Dividend yield',
      help: 'Yearly. The fair value lets the price grow at the rate less this. Left out, 0.',
      min: -1,
      max: 5,
    }),
  ),
};

export const bootstrapParams = {
  blockSize: optional(
    integer({
      label: 'Block size',
      help: 'Bars copied in one piece. Left out, the cube root of the history’s length.',
      min: 1,
      max: 1_000_000,
    }),
  ),
};

export const scenarioFields = {
  seed: seedField,
  model: choice([...(Object.keys(priceModels) as PriceModelId[]), 'bootstrap'], {
    label: 'Model',
    help: 'How the price moves.',
    default: 'gbm',
  }),
  file: optional({
    ...fileField,
    help: 'Prices to continue. The model is fitted to them, unless volatility is given without keepFit.',
  }),
  startPrice: optional(
    number({ label: 'Start price', help: 'Left out, the last close, or else 100.', ...price }),
  ),
  drift: optional(
    number({
      label: 'Drift',
      help: 'Yearly growth of the mean price. Left out, the history’s, or else 0.05.',
      min: -100,
      max: 100,
    }),
  ),
  uncertainDrift: optional(
    flag({
      label: 'Uncertain drift',
      help: 'Draw each path’s drift from the error with which the history gives it.',
    }),
  ),
  driftError: optional(
    number({
      label: 'Drift error',
      help: 'The yearly standard error that an uncertain drift is drawn with. Left out, the history’s.',
      min: 0,
      max: 1000,
    }),
  ),
  volatility: optional(
    number({
      label: 'Volatility',
      help: 'Yearly. Left out, the fit’s, or else 0.2. With a file, setting it drops the rest of the fit, unless that is kept.',
      min: 0,
      max: 20,
    }),
  ),
  keepFit: optional(
    flag({
      label: 'Keep the fit',
      help: 'With a file and a volatility, take all other settings from the fit.',
    }),
  ),
  years: optional(
    number({
      label: 'Years',
      help: 'How far ahead. Left out, one year. With a file: one bar for each of the steps if they are given, and 250 bars if the bars are intraday.',
      above: 0,
      max: 200,
    }),
  ),
  steps: optional(
    integer({
      label: 'Steps',
      help: 'Steps in each path. With a file and no years, each is one bar, so they set the horizon. Left out, one a bar, or else 250.',
      min: 1,
      max: maxSteps,
    }),
  ),
  paths: integer({
    label: 'Paths',
    help: 'More paths give smaller error bars.',
    default: 10_000,
    min: 1,
    max: 10_000_000,
    slider: [100, 10_000_000, 'log'],
  }),
  touchLevel: optional(
    number({ label: 'Level', help: 'A price whose chance of being touched is wanted.', ...price }),
  ),
  params: marketFields.params,
  option: optional(
    group(optionFields, {
      label: 'Option',
      help: 'A European option to value: {"strike": 100, "rate": 0.01}.',
    }),
  ),
};

export const scenarioSpecFields = {
  type: choice(['scenario'], { label: 'Type', help: 'What to simulate.', default: 'scenario' }),
  ...scenarioFields,
  ...oneSeriesFields,
};

export const scenarioModels: SpecDeclaration['models'] = [
  ...Object.values(priceModels),
  { id: 'bootstrap', params: bootstrapParams },
];

const withoutHistory = { startPrice: 100, drift: 0.05, volatility: 0.2, years: 1, steps: defaultSteps };

export function parseScenario(input: unknown): ScenarioSpec {
  const spec = parseSpecFields(scenarioSpecFields, input) as ScenarioSpec;
  if (spec.model === 'bootstrap') {
    if (spec.file === undefined)
      throw new InputError(
        'The bootstrap needs a history: name a file of prices with file (--file).',
        'file',
      );
    if (spec.volatility !== undefined)
      throw new InputError(
        'The bootstrap keeps the history’s own volatility: leave volatility out.',
        'volatility',
      );
    return { ...spec, params: parseFields(bootstrapParams, spec.params, 'params') as Params };
  }
  if (spec.file !== undefined) {
    // Only checked: the fit will stand where the fixed defaults would.
    parseFields(priceModels[spec.model].params, spec.params, 'params');
    return spec;
  }
  const params = parseParams(priceModels[spec.model], spec.params);
  const stray = Object.keys(oneSeriesFields).find((name) => name in spec);
  if (stray) throw new InputError(`${stray} says how to read a file of prices, but file is not set.`, stray);
  if (spec.uncertainDrift && spec.driftError === undefined)
    throw new InputError(
      'uncertainDrift needs the drift’s error: name a file of prices (--file), or give driftError (--drift-error).',
      'uncertainDrift',
    );
  const { type, seed, model, ...rest } = spec;
  return { type, seed, model, ...withoutHistory, ...rest, params };
}
