import type { BarColumns, StocksResult } from '../series/stocks.ts';
import { task } from '../job/plan.ts';
import { importedStock } from './imported-stock.ts';
import { unpackBars } from './packed-bars.ts';
import { fileStem, type PricesSpec } from './spec.ts';

export interface PricesResult extends StocksResult {
  readonly spec: PricesSpec;
  /** The bars as the file gave them, gaps included. */
  readonly given: BarColumns;
}

export const unpack = task(
  'prices.unpack',
  ({ spec, data }: { spec: PricesSpec; data: Uint8Array }): PricesResult => {
    const { bars, symbol, warnings } = unpackBars(data);
    return {
      spec,
      notes: warnings,
      given: bars,
      stocks: [importedStock(bars, symbol || fileStem(spec.file))],
    };
  },
);
