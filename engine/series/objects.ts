import type { BarColumns, StockColumns, StockInfo } from './stocks.ts';
import { isoWriter } from './time/iso-writer.ts';

/** One period of trading. */
export interface Bar {
  /** Its start, in UTC milliseconds. */
  time: number;
  /** The same moment as ISO 8601 text. */
  date: string;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
}

/** A stock as plain JSON data, in the shape that stock-market-gen uses. */
export interface Stock extends StockInfo {
  bars: Bar[];
}

export function barReader({ time, open, high, low, close, volume }: BarColumns): (index: number) => Bar {
  const iso = isoWriter();
  return (i) => ({
    time: time[i],
    date: iso(time[i]),
    open: open[i],
    high: high[i],
    low: low[i],
    close: close[i],
    volume: volume[i],
  });
}

export function infoOf({ symbol, name, sector, kind, startPrice, interval, color }: StockInfo): StockInfo {
  return { symbol, name, sector, kind, startPrice, interval, ...(color === undefined ? {} : { color }) };
}

export function toStock(stock: StockColumns): Stock {
  const read = barReader(stock.bars);
  const bars = new Array<Bar>(stock.bars.time.length);
  for (let i = 0; i < bars.length; i++) bars[i] = read(i);
  return { ...infoOf(stock), bars };
}
