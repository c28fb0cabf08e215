import { clamp } from '../../figures/scale.ts';
import type { StockColumns, StocksResult } from '../stocks.ts';

/** A whole number within bounds, whatever the page sent. */
export function wholeWithin(value: unknown, low: number, high: number): number {
  return clamp(Math.floor(Number(value)) || 0, low, high);
}

export function stockAt({ stocks }: StocksResult, index: unknown): StockColumns {
  return stocks[wholeWithin(index, 0, stocks.length - 1)];
}
