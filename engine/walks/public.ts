import type { Ensemble } from '../ensemble/ensemble.ts';
import type { StepFunction } from './formula/step-function.ts';
import type { Resample } from './resample.ts';
import type { WalkSpec } from './spec.ts';

export type { StepContext, StepFunction } from './formula/step-function.ts';
export { arrivalTimes, chainJumps, draw, sample, type ChainJumpOptions } from './sampling.ts';
export { subsetWalks, summarizeWalks, type WalkColumns } from './table-statistics.ts';

/** A walk spec as one writes it. docs/walks.md describes the fields, and docs/models.md each model's `params`. */
export interface WalkInput extends Partial<Omit<WalkSpec, 'params' | 'resample'>> {
  type: 'walk';
  /** A list of numbers gives one value for each axis. */
  params?: {
    /** For the model `custom`: a formula or a function, or one for each axis. */
    readonly formula?: string | readonly string[] | StepFunction | readonly StepFunction[];
    readonly [name: string]: unknown;
  };
  resample?: boolean | Partial<Resample>;
}

export interface WalkOutput {
  /** With the defaults and the seed filled in: running it again gives the same numbers. */
  readonly spec: WalkSpec;
  readonly notes: readonly string[];
  /** With `output: "table"`: `walk_number`, `step_number`, `y`, `cum_sum_y`, … Each is computed when first read. */
  readonly table: Readonly<Record<string, Float64Array>>;
  /**
   * With `output: "ensemble"`: the path on axis y, at each step. No quantile's rank is off by more than
   * `rankError` of the walks.
   */
  readonly ensemble: Ensemble & { readonly rankError: number };
}
