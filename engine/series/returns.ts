import { log } from '../random/portable-math.ts';
import { InputError } from '../spec/input-error.ts';
import { cadenceOf, type Cadence } from './cadence.ts';
import { spansOf } from './spans.ts';

export const logReturns = (closes: Float64Array): Float64Array =>
  closes.slice(1).map((close, bar) => log(close / closes[bar]));

/** The log price before each return and after the last, from `start`. */
export function logPath(returns: Float64Array, start = 0): Float64Array {
  const path = new Float64Array(returns.length + 1).fill(start);
  for (let bar = 0; bar < returns.length; bar++) path[bar + 1] = path[bar] + returns[bar];
  return path;
}

/** A history as the fits and tests see it. */
export interface ReturnSeries {
  /** Log returns of one bar each. */
  readonly returns: Float64Array;
  /** The log of the first price; 0 where only returns are known. */
  readonly logStart: number;
  /** Where rows are unevenly spaced: the returns before they were scaled to one bar, and the bars that each spans. */
  readonly uneven?: { readonly returns: Float64Array; readonly spans: Float64Array };
  /** For naming a return's row. */
  readonly prices?: { readonly close: Float64Array; readonly time?: Float64Array };
  readonly barsPerYear?: number;
}

export const seriesOf = (closes: Float64Array): ReturnSeries => ({
  returns: logReturns(closes),
  logStart: log(closes[0]),
  prices: { close: closes },
});

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** The returns from row to row, whatever time they span. */
export const rowReturns = ({ returns, uneven }: ReturnSeries): Float64Array => uneven?.returns ?? returns;

export const barsSpanned = ({ returns, uneven }: ReturnSeries): number =>
  uneven ? sum(uneven.spans) : returns.length;

/** Mean and variance both grow in step with time. The result keeps the history's own growth per bar. */
function scaledToOneBar(returns: Float64Array, spans: Float64Array): Float64Array {
  const mean = sum(returns) / sum(spans);
  const shocks = returns.map((value, at) => (value - mean * spans[at]) / Math.sqrt(spans[at]));
  const shift = mean - sum(shocks) / shocks.length;
  return shocks.map((shock) => shock + shift);
}

/** A history with dates, in which each return is weighed by the trading time that it spans. */
export function datedSeries(
  { time, close }: { readonly time: Float64Array; readonly close: Float64Array },
  barsPerYear?: number,
): ReturnSeries & { readonly cadence: Cadence } {
  const cadence = cadenceOf(time, barsPerYear);
  const spans = spansOf(time, cadence);
  const series = { ...seriesOf(close), prices: { time, close }, barsPerYear: cadence.barsPerYear, cadence };
  const { returns } = series;
  return spans ? { ...series, returns: scaledToOneBar(returns, spans), uneven: { returns, spans } } : series;
}

/** Refuses returns that no statistic can be computed from. */
export function checkVaries(returns: Float64Array): void {
  if (returns.some((value) => !(Math.abs(value) < 1e100)))
    throw new InputError('A return is too large to be real.');
  if (returns.length > 1 && returns.every((value) => Math.abs(value - returns[0]) < 1e-13)) {
    throw new InputError('Every return is the same, so there is no randomness to measure.');
  }
}
