import { infoOf } from '../objects.ts';
import type { StockColumns, StockInfo, StocksResult } from '../stocks.ts';
import { adjustedCloses, adjustedStart } from '../stock-returns.ts';

/** The most stocks that the watchlist and the cards show. */
export const maxQuotes = 200;
const sparkPoints = 160;

export interface Quote extends StockInfo {
  readonly barCount: number;
  readonly hasRanges: boolean;
  /** The first open, adjusted for splits: what the change is measured from. */
  readonly first: number;
  /** The time of the first bar. */
  readonly since: number;
  readonly last: number;
  /** Closes at even steps, adjusted for splits. */
  readonly spark: Float64Array;
}

/** Whether any bar's high differs from its low. Closes alone would draw as a row of dashes. */
export function hasRanges({ bars: { high, low } }: StockColumns): boolean {
  return high.some((price, index) => price !== low[index]);
}

export function quotes({ stocks }: StocksResult): { quotes: Quote[]; total: number } {
  return {
    total: stocks.length,
    quotes: stocks.slice(0, maxQuotes).map((stock) => {
      const closes = adjustedCloses(stock);
      const length = Math.min(sparkPoints, closes.length);
      const step = (closes.length - 1) / Math.max(1, length - 1);
      return {
        ...infoOf(stock),
        barCount: closes.length,
        hasRanges: hasRanges(stock),
        first: adjustedStart(stock),
        since: stock.bars.time[0],
        last: closes[closes.length - 1],
        spark: Float64Array.from({ length }, (_, point) => closes[Math.round(point * step)]),
      };
    }),
  };
}
