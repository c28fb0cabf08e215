import { defineView } from '../../job/define-view.ts';
import { clamp } from '../../numbers/clamp.ts';
import { logReturns } from '../../series/returns.ts';
import type { StocksResult } from '../../series/stocks.ts';
import { stockQueryFields } from '../../series/views/stock-query.ts';
import { outline, pick } from '../../series/views/thinning.ts';
import { InputError } from '../../spec/input-error.ts';
import { namedTexts } from '../cleaning/clean.ts';
import type { Finding } from '../cleaning/findings.ts';
import { onSharedDates } from '../shared-dates.ts';
import type { PricesResult } from '../tasks.ts';

const maxListed = 100;
const maxCorrelated = 50;
const overviewPoints = 600;
/** With fewer returns, the standard error of a correlation is over about 0.2. */
const minReliableReturns = 30;

export const isImported = (result: StocksResult): result is PricesResult => result.spec.type === 'prices';

function imported(result: StocksResult): PricesResult {
  if (isImported(result)) return result;
  throw new InputError('This run holds no imported prices.');
}

export interface ImportReport {
  readonly seriesCount: number;
  readonly barCount: number;
  /** The earliest and the latest bar. */
  readonly ends: readonly Record<'time' | 'close', number>[];
  readonly remarks: readonly string[];
  readonly findings: readonly (Finding & { readonly stock: number; readonly symbol: string })[];
}

function importReport(result: StocksResult): ImportReport {
  const { series, remarks } = imported(result);
  const ends = series
    .flatMap(({ bars: { time, close } }) =>
      [...new Set([0, time.length - 1])].map((bar) => ({ time: time[bar], close: close[bar] })),
    )
    .sort((a, b) => a.time - b.time);
  return {
    seriesCount: series.length,
    barCount: series.reduce((sum, { bars }) => sum + bars.time.length, 0),
    ends: ends.filter((_, at) => at === 0 || at === ends.length - 1),
    remarks: [...remarks, ...namedTexts(series, 'remarks')].slice(0, maxListed),
    findings: series.flatMap(({ findings, symbol }, stock) =>
      findings.map((one) => ({ ...one, stock, symbol })),
    ),
  };
}

/** One series' closes over all its dates, and the span of all the series, to choose a range from. */
export interface Overview extends Record<'time' | 'close', Float64Array> {
  readonly first: number;
  readonly last: number;
}

function overview(result: StocksResult, { stock }: { stock: number }): Overview {
  const { series } = imported(result);
  const { time, close } = series[clamp(stock, 0, series.length - 1)].whole;
  const kept = outline(close, overviewPoints);
  return {
    time: pick(time, kept),
    close: pick(close, kept),
    first: Math.min(...series.map(({ whole }) => whole.time[0])),
    last: Math.max(...series.map(({ whole }) => whole.time[whole.time.length - 1])),
  };
}

export interface Correlations {
  readonly symbols: readonly string[];
  /** Pearson's, of the log returns between shared dates. NaN for a price that never moves. None with under 3 returns. */
  readonly matrix?: readonly Float64Array[];
  readonly notes: readonly string[];
}

/** Centred and scaled to length 1, so that the dot product of two is their correlation. */
function standardised(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const length = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0));
  return values.map((value) => (length > 1e-12 ? (value - mean) / length : NaN));
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function correlations(result: StocksResult): Correlations {
  const all = imported(result).stocks;
  const { stocks, count, notes: aligned } = onSharedDates(all.slice(0, maxCorrelated));
  const symbols = stocks.map(({ symbol }) => symbol);
  const notes = [...aligned];
  if (all.length > stocks.length) notes.push(`The first ${stocks.length} of ${all.length} series are shown.`);
  if (count < 4) return { symbols, notes };
  if (count <= minReliableReturns)
    notes.push(`With only ${count - 1} returns, these figures are largely chance.`);
  const returns = stocks.map(({ bars }) => standardised(logReturns(bars.close)));
  const matrix = returns.map((row) => Float64Array.from(returns, (column) => clamp(dot(row, column), -1, 1)));
  return { symbols, matrix, notes };
}

/** Views that only imported prices have. */
export const importViews = {
  importReport,
  overview: defineView(stockQueryFields, overview),
  correlations,
};
