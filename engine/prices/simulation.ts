import { withCommas } from '../numbers/format.ts';
import { stocksOutput } from '../series/output.ts';
import { barColumns, type BarColumns, type StockColumns, type StockInfo } from '../series/stocks.ts';
import { once } from '../job/plan.ts';
import type { Simulation } from '../job/simulation.ts';
import { infoOf } from '../series/objects.ts';
import { tableOf } from '../job/table.ts';
import { InputError } from '../spec/input-error.ts';
import { fitIsRefused, ljungBoxIsRobust, yearsWereMiscounted } from './corrections.ts';
import { packedBarCount } from './packed-bars.ts';
import { parsePrices, pricesFields, type PricesSpec } from './spec.ts';
import { unpack, type PricesResult } from './tasks.ts';

/** What a prices spec gives. NaN marks a value that the file leaves out. */
export interface PricesOutput {
  readonly spec: PricesSpec;
  readonly symbol: string;
  readonly bars: Record<keyof BarColumns, number>[];
  /** Whatever was dropped or assumed. */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
}

/** What a prices spec gives when it asks for several series. Each keeps its own dates. */
export interface PriceListOutput extends Omit<PricesOutput, 'symbol' | 'bars'> {
  readonly stocks: (StockInfo & Pick<PricesOutput, 'bars' | 'warnings'>)[];
}

/** The stocks with their gaps left open, as exports have them. */
const withGaps = ({ stocks, series }: PricesResult): StockColumns[] =>
  stocks.map((stock, at) => ({ ...stock, bars: series[at].bars }));

function* barsOf({ time, open, high, low, close, volume }: BarColumns): Iterable<Record<string, number>> {
  for (let i = 0; i < time.length; i++) {
    yield { time: time[i], open: open[i], high: high[i], low: low[i], close: close[i], volume: volume[i] };
  }
}

export const simulation: Simulation<PricesSpec, PricesResult> = {
  declaration: { fields: pricesFields },
  parse: parsePrices,
  corrections: [yearsWereMiscounted, fitIsRefused, ljungBoxIsRobust],
  cost(_, data) {
    const bars = data ? packedBarCount(data) : 0;
    return {
      // There is nothing to wait for Run for: a million bars unpack in a blink.
      milliseconds: bars * 2e-5,
      bytes: bars * 120,
      size: data ? `${withCommas(bars)} bar${bars === 1 ? '' : 's'}` : 'Reading prices',
      advice: 'Import a shorter period or longer bars.',
    };
  },
  *run(spec, data) {
    if (!data) throw new InputError('A prices spec needs the prices themselves. Import the file.', 'file');
    return yield* once(unpack, { spec, data });
  },
  fingerprint: stocksOutput.fingerprint,
  table(result) {
    if (result.isList) return stocksOutput.table({ ...result, stocks: withGaps(result) });
    const [{ bars }] = result.series;
    return tableOf(
      barColumns.map((name) => ({ name, type: name === 'time' ? 'time' : 'number', values: bars[name] })),
    );
  },
  json({ stocks, series, isList, notes }) {
    if (!isList) return { symbol: series[0].symbol, bars: barsOf(series[0].bars), warnings: notes };
    return {
      stocks: series.map(({ bars, warnings }, at) => ({
        ...infoOf(stocks[at]),
        bars: barsOf(bars),
        warnings,
      })),
      warnings: notes,
    };
  },
};
