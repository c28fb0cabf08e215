import { task } from '../job/plan.ts';
import type { StocksResult } from '../series/stocks.ts';
import { cleanPrices, type CleanPrices } from './cleaning/clean.ts';
import { importedStock } from './imported-stock.ts';
import { unpackPrices } from './packed-bars.ts';
import { asksForList, type PricesSpec } from './spec.ts';

/** `series` has the bars of `stocks` as the file gave them, gaps included. */
export interface PricesResult extends StocksResult, Omit<CleanPrices, 'warnings'> {
  readonly spec: PricesSpec;
  /** Several series were asked for, even if one is all there is. */
  readonly isList: boolean;
}

export const unpack = task(
  'prices.unpack',
  ({ spec, data }: { spec: PricesSpec; data: Uint8Array }): PricesResult => {
    const set = unpackPrices(data);
    const { series, remarks, warnings } = cleanPrices(set, spec, spec.file);
    return {
      spec,
      notes: warnings,
      series,
      remarks,
      isList: asksForList(spec, set.series.length, series[0].symbol),
      stocks: series.map(({ bars, symbol }) => importedStock(bars, symbol, spec.barsPerYear)),
    };
  },
);
