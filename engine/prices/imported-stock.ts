import type { BarColumns, StockColumns } from '../series/stocks.ts';
import { parseInterval } from '../series/time/interval.ts';
import { sharedFloats } from '../job/shared-memory.ts';
import { cadenceOf } from '../series/cadence.ts';

function filled(values: Float64Array, standIn: (bar: number) => number): Float64Array {
  if (!values.includes(NaN)) return values;
  const whole = sharedFloats(values.length);
  values.forEach((value, bar) => (whole[bar] = Number.isNaN(value) ? standIn(bar) : value));
  return whole;
}

/** Imported bars as a stock that can be charted: the close stands in for a missing open, high or low. */
export function importedStock(given: BarColumns, symbol: string, knownBarsPerYear?: number): StockColumns {
  const { close } = given;
  const open = filled(given.open, (bar) => close[bar]);
  const high = filled(given.high, (bar) => Math.max(open[bar], close[bar]));
  const low = filled(given.low, (bar) => Math.min(open[bar], close[bar]));
  const { interval, barsPerYear } = cadenceOf(given.time, knownBarsPerYear);
  return {
    symbol,
    name: null,
    sector: null,
    kind: 'stock',
    startPrice: open[0],
    interval: parseInterval(interval).ms,
    barsPerYear,
    bars: { ...given, open, high, low },
  };
}
