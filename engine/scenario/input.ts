import type { PriceParams } from '../market/options.ts';
import type { DefaultOf, WithModel } from '../spec/checked.ts';
import type { SpecInputs } from '../spec/inputs.ts';
import type { bootstrapParams, scenarioSpecFields } from './spec.ts';

/** A scenario of any model, as one writes it. With `file`, whatever is left out is taken from that history. */
export type ScenarioInput = SpecInputs<typeof scenarioSpecFields>;

export type ScenarioRule<Given> = WithModel<
  Given,
  ScenarioInput,
  PriceParams & { bootstrap: typeof bootstrapParams },
  DefaultOf<typeof scenarioSpecFields.model>
>;
