import type { DefaultOf, ParamFields, Suggested, WithModel } from '../spec/checked.ts';
import type { Inputs, SpecInputs } from '../spec/inputs.ts';
import type { StepFunction } from './formula/step-function.ts';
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

/** Types a function's argument without naming `formula`, which an editor would then offer for every model. */
type OpenParams = Readonly<
  Record<string, StepFunction | readonly StepFunction[] | NonNullable<unknown> | null | undefined>
>;

export type WalkRule<Given> = WithModel<
  Given,
  Omit<WalkInput, 'params'> & { params?: OpenParams },
  WalkParams,
  DefaultOf<typeof modelField>
>;
