import type { Estimator, History, Simulated, YearlySettings } from '../../market/models/estimator.ts';
import { formatNumber, formatPercent, roundSignificant } from '../../numbers/format.ts';
import { barsSpanned } from '../../series/returns.ts';

/** A fit in yearly terms: the settings of a market or scenario that continues the history. */
export interface YearlyFit extends YearlySettings {
  /** What turned figures per bar into yearly ones. */
  readonly barsPerYear: number;
  /** The trading time that the history spans. */
  readonly years: number;
  /** The drift's standard error. NaN for a model that fits no drift. */
  readonly driftError: number;
}

/** Six digits exceed the precision of any fit, and keep a spec readable. */
export const rounded = (value: number): number => roundSignificant(value, 6);

export function roundedSettings(
  { yearly }: Estimator,
  history: History,
  values: readonly number[],
  simulated: Simulated,
): YearlySettings {
  const { drift, volatility, params } = yearly(history, values, simulated);
  return {
    drift: rounded(drift),
    volatility: rounded(volatility),
    params: Object.fromEntries(
      Object.entries(params).map(([name, value]) => [
        name,
        typeof value === 'number' ? rounded(value) : value,
      ]),
    ),
  };
}

/** The volatility over the root of the years. More bars within the same years do not lower it. */
export const driftErrorOf = (history: History, barsPerYear: number): number =>
  rounded((history.moments.sd * barsPerYear) / Math.sqrt(barsSpanned(history)));

export function yearlyFit(
  estimator: Estimator,
  history: History,
  values: readonly number[],
  barsPerYear: number,
): YearlyFit {
  return {
    barsPerYear,
    years: rounded(barsSpanned(history) / barsPerYear),
    ...roundedSettings(estimator, history, values, { barsPerYear, from: 'end' }),
    driftError: estimator.driftless ? NaN : driftErrorOf(history, barsPerYear),
  };
}

/** `26% ± 12%` */
export const driftText = (drift: number, error: number): string =>
  formatPercent(drift, 2) + (Number.isNaN(error) ? '' : ` ± ${formatPercent(error, 2)}`);

/** What was assumed to turn a history's bars into years. */
export function timeNotes({ uneven }: History, assumed: number | undefined): string[] {
  return [
    ...(assumed === undefined
      ? []
      : [
          `A year is taken as ${formatNumber(assumed, 5)} bar${assumed === 1 ? '' : 's'}, judging by the dates. barsPerYear (--bars-per-year) sets it.`,
        ]),
    ...(uneven
      ? ['The rows are unevenly spaced, so each return is weighed by the trading time that it spans.']
      : []),
  ];
}
