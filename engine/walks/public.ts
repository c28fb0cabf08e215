import type { Ensemble } from '../ensemble/ensemble.ts';
import type { LawTable } from './exact/law.ts';
import type { WalkSpec } from './spec.ts';
import type { Absorption } from './walls/absorption.ts';

export type { StepContext, StepFunction } from './formula/step-function.ts';
export type { WalkInput } from './input.ts';
export { arrivalTimes, chainJumps, draw, sample, type ChainJumpOptions } from './sampling.ts';
export { subsetWalks, summarizeWalks, type WalkColumns } from './table-statistics.ts';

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
  /** With `output: "law"`: the probability of each position at each step. It is computed, not simulated. */
  readonly law: LawTable;
  /** With absorbing walls: what they took. */
  readonly absorption: {
    /** Of the walks of the run. Absent with `output: "law"`. */
    readonly simulated?: Absorption;
    /** By the last step, where the exact law is known. */
    readonly exact?: Absorption;
    /** If the walks never ended, where that is known. */
    readonly eventual?: Absorption;
  };
}
