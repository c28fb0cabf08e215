import type { DefaultOf, ParamFields, Suggested, WithModel } from '../spec/checked.ts';
import type { Inputs, SpecInputs } from '../spec/inputs.ts';
import type { modelField, WalkModel } from './models.ts';
import type { walkSpecFields } from './spec.ts';

type WalkParams = ParamFields<WalkModel>;

/** A walk spec of any model. docs/walks.md describes the fields, and docs/models.md each model's `params`. */
export interface WalkInput extends SpecInputs<typeof walkSpecFields> {
  /** How each step is drawn. */
  model?: Suggested<WalkModel['id']> | undefined;
  /** The model's own parameters. A list of numbers gives one value for each axis. */
  params?: (Inputs<WalkParams['custom']> & Readonly<Record<string, unknown>>) | undefined;
}

export type WalkRule<Given> = WithModel<Given, WalkInput, WalkParams, DefaultOf<typeof modelField>>;
