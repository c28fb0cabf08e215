import type { BarColumns, StockColumns } from './stocks.ts';

/** Closes in terms of the last bar's shares, so that a split is not taken for a loss. */
export function adjustedCloses({ bars, splits = [] }: StockColumns): Float64Array {
  if (splits.length === 0) return bars.close;
  const closes = bars.close.slice();
  for (const { bar, ratio } of splits) for (let i = 0; i < bar; i++) closes[i] /= ratio;
  return closes;
}

/** The first open, in terms of the last bar's shares. */
export function adjustedStart({ bars, splits = [] }: StockColumns): number {
  return splits.reduce((price, { bar, ratio }) => (bar > 0 ? price / ratio : price), bars.open[0]);
}

/** The close before the bars from `from` up to `to`, in terms of their last one's shares. The first bar has none. */
export function previousClose({ bars, splits = [] }: StockColumns, from: number, to: number): number {
  const close = from > 0 ? bars.close[from - 1] : NaN;
  return splits.reduce((price, { bar, ratio }) => (bar >= from && bar < to ? price / ratio : price), close);
}

/** Whether a bar is coloured as a fall. One with no body, as in a file of closes, goes by the previous close. */
export function isFalling({ open, close }: BarColumns, bar: number): boolean {
  return close[bar] < (close[bar] === open[bar] ? close[bar - 1] : open[bar]);
}

/** From the first open to the last close, as a share. */
export function totalChange(stock: StockColumns): number {
  return stock.bars.close[stock.bars.close.length - 1] / adjustedStart(stock) - 1;
}

/** The sum of each value times the one `lag` before it. */
export function laggedProduct(values: Float64Array, lag: number): number {
  let sum = 0;
  for (let at = lag; at < values.length; at++) sum += values[at] * values[at - lag];
  return sum;
}

/** The sample autocorrelations at lags 1 to `lags`, as R's `acf` gives them. */
export function autocorrelations(values: Float64Array, lags: number): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const centred = values.map((value) => value - mean);
  const variance = laggedProduct(centred, 0);
  return Float64Array.from({ length: lags }, (_, index) => laggedProduct(centred, index + 1) / variance);
}

/** How far each close is below the highest so far, as a share from 0 down to −1. */
export function drawdowns(closes: Float64Array): Float64Array {
  const falls = new Float64Array(closes.length);
  for (let i = 0, peak = 0; i < closes.length; i++) {
    if (closes[i] > peak) peak = closes[i];
    falls[i] = closes[i] / peak - 1;
  }
  return falls;
}
