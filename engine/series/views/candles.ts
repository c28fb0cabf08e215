import type { BarColumns, StocksResult } from '../stocks.ts';
import { stockAt, wholeWithin } from './queries.ts';
import { joinBars } from './thinning.ts';

const maxCandles = 8192;
const maxAverages = 4;

export interface CandleQuery {
  readonly stock: number;
  /** Bar indices; `to` is not included. Left out, all the bars. */
  readonly from?: number;
  readonly to?: number;
  /** How many bars to join into one candle. Left out, enough to give `most` candles or fewer. */
  readonly stride?: number;
  readonly most?: number;
  /** The lengths of moving averages, in bars. */
  readonly averages: readonly number[];
}

export interface Candles {
  readonly symbol: string;
  /** All the stock's bars, drawn or not. */
  readonly count: number;
  /** The first bar of the first candle: a multiple of `stride`, so that panning never regroups bars. */
  readonly from: number;
  readonly stride: number;
  readonly bars: BarColumns;
  /** Each average at the last bar of each candle, and NaN until it has enough bars. */
  readonly averages: readonly { readonly length: number; readonly values: Float64Array }[];
}

/** The mean of the `length` closes before each of the rising `ends`. */
function movingAverage(closes: Float64Array, length: number, ends: readonly number[]): Float64Array {
  let [start, end, sum, slid] = [0, 0, 0, Infinity];
  return Float64Array.from(ends, (next) => {
    if (next < length) return NaN;
    slid += next - end;
    // Starting afresh now and then sheds the rounding errors of far larger prices that have left the window.
    if (slid >= length) [start, end, sum, slid] = [next - length, next - length, 0, 0];
    while (end < next) sum += closes[end++];
    while (start < next - length) sum -= closes[start++];
    return sum / length;
  });
}

/** A power of two, so that zooming joins and splits candles cleanly. */
export const strideFor = (bars: number, most: number): number =>
  2 ** Math.max(0, Math.ceil(Math.log2(bars / most)));

export function candles(result: StocksResult, query: CandleQuery): Candles {
  const { symbol, bars } = stockAt(result, query.stock);
  const count = bars.time.length;
  const asked = wholeWithin(query.from, 0, count - 1);
  const end = wholeWithin(query.to ?? count, asked + 1, count);
  const wanted = query.stride ?? strideFor(end - asked, query.most ?? maxCandles);
  const stride = wholeWithin(wanted, Math.ceil((end - asked) / maxCandles), 2 * count);
  const from = asked - (asked % stride);
  const to = Math.min(count, Math.ceil(end / stride) * stride);
  const joined = joinBars(bars, from, to, stride);
  const ends = Array.from(joined.time, (_, candle) => Math.min(to, from + (candle + 1) * stride));
  const averages = query.averages.slice(0, maxAverages).map((length) => ({
    length,
    values: movingAverage(bars.close, wholeWithin(length, 1, count + 1), ends),
  }));
  return { symbol, count, from, stride, bars: joined, averages };
}
