import { clamp } from '../../numbers/clamp.ts';
import { wholeNumber } from '../../spec/normalize.ts';
import type { StockColumns, StocksResult } from '../stocks.ts';

export const stockQueryFields = {
  stock: wholeNumber({ label: 'Stock', help: 'The index of the chosen stock.', default: 0 }),
};

/** An index past the end gives the last stock, since a stored choice can outlive the stock that it named. */
export function stockAt({ stocks }: StocksResult, index: number): StockColumns {
  return stocks[clamp(index, 0, stocks.length - 1)];
}
