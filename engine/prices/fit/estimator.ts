import type { Params } from '../../market/models/model.ts';
import type { Moments } from '../../stats/moments.ts';
import type { ReturnSeries } from '../../series/returns.ts';

export interface History extends ReturnSeries {
  readonly moments: Moments;
}

/** Values and errors are in the order of the estimator's `params`. */
export interface Estimate {
  readonly values: readonly number[];
  readonly errors: readonly number[];
  readonly logLikelihood: number;
  readonly converged: boolean;
  readonly note?: string;
}

/** A fit in the market generator's yearly terms. */
export interface YearlySettings {
  readonly drift: number;
  readonly volatility: number;
  readonly params: Params;
}

export interface Simulated {
  readonly barsPerYear: number;
  /** Whether the simulation retraces the history or carries on from its last bar. */
  readonly from: 'start' | 'end';
}

/** How one model is fitted by maximum likelihood, judged, and simulated afterwards. */
export interface Estimator {
  /** Each parameter's name and meaning. All are per bar, in the units of the returns. */
  readonly params: Readonly<Record<string, string>>;
  readonly minReturns: number;
  estimate(history: History, onStep: () => void): Estimate;
  /** What is left of each return once the model has explained it. */
  residuals(history: History, values: readonly number[]): Float64Array;
  /** Maps a residual to the standard normal, where it is not one already. It keeps their order. */
  normalised?(residual: number, values: readonly number[]): number;
  yearly(history: History, values: readonly number[], simulated: Simulated): YearlySettings;
}

/** The yearly drift under which the log price grows as it did in the history. */
export const historicalDrift = ({ moments }: History, barsPerYear: number): number =>
  (moments.mean + moments.variance / 2) * barsPerYear;
