import type { Estimate } from '../../stats/max-likelihood.ts';
import type { Moments } from '../../stats/moments.ts';
import type { ReturnSeries } from '../../series/returns.ts';
import type { Params } from './model.ts';

export interface History extends ReturnSeries {
  readonly moments: Moments;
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

/** One of the simulated series that the resemblance classifier learns from. Its unit of time is one bar. */
export interface TrainingSeries {
  readonly length: number;
  readonly volatility: number;
  logUniform(min: number, max: number): number;
}

/** How one model is fitted by maximum likelihood, judged, and simulated afterwards. */
export interface Estimator {
  /** Each parameter's name and meaning. All are per bar, in the units of the returns. `values` follow this order. */
  readonly params: Readonly<Record<string, string>>;
  readonly minReturns: number;
  estimate(history: History, onStep: () => void): Estimate;
  /** For the Q-Q plot: standard normal if the model is right, or made so by `normalised`. */
  residuals(history: History, values: readonly number[]): Float64Array;
  /** Maps a residual to the standard normal, where it is not one already. It keeps their order. */
  normalised?(residual: number, values: readonly number[]): number;
  /** Turns a fit into the model's own parameters, for look-alikes and scenarios. */
  yearly(history: History, values: readonly number[], simulated: Simulated): YearlySettings;
  /** Draws the model's own parameters for one training series, from ranges that real series fall in. */
  trainingParams(series: TrainingSeries): Params;
  /** Its fits have no drift, so its training series get none. */
  readonly driftless?: boolean;
}

/** The yearly drift under which the log price grows as it did in the history. */
export const historicalDrift = ({ moments }: History, barsPerYear: number): number =>
  (moments.mean + moments.variance / 2) * barsPerYear;
