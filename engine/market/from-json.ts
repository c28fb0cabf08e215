import { isRecord, parseFields } from '../spec/fields.ts';
import { InputError, messageOf, refuse } from '../spec/input-error.ts';
import { toStock, type Stock } from '../series/objects.ts';
import { stockFields } from './spec/market-fields.ts';
import { parseOwnBars } from './spec/own-bars.ts';
import { mapColumns, type StockColumns } from '../series/stocks.ts';
import { dayMs } from '../series/time/dates.ts';
import { parseInterval } from '../series/time/interval.ts';

/** Checks a stock that came from outside, and gives it as columns. */
export function toColumns(value: unknown, path: string): StockColumns {
  if (!isRecord(value)) throw refuse(path, value, 'a stock: an object with a symbol and bars');
  if (isRecord(value.bars) && value.bars.close instanceof Float64Array)
    return value as unknown as StockColumns;
  const bars = parseOwnBars(value.bars, `${path}.bars`);
  if (bars[0].time === undefined) throw refuse(`${path}.bars.0.time`, undefined, 'milliseconds since 1970');
  const columns = mapColumns((name) => Float64Array.from(bars, (bar) => bar[name] ?? NaN));

  const { symbol, name, sector, kind, startPrice, interval, color } = value;
  const info = parseFields(stockFields, { symbol, name, sector, kind, startPrice, interval, color }, path);
  return {
    symbol: info.symbol ?? 'STOCK',
    name: info.name ?? null,
    sector: info.sector ?? null,
    kind: info.kind ?? 'stock',
    startPrice: info.startPrice ?? bars[0].open,
    interval: info.interval ? parseInterval(info.interval).ms : columns.time[1] - columns.time[0] || dayMs,
    ...(info.color === undefined ? {} : { color: info.color }),
    bars: columns,
  };
}

function parseText(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch (error) {
    throw new InputError(`The text is not valid JSON: ${messageOf(error)}`);
  }
}

/** Keys that other tools add, on the stock or on its bars, are kept. */
function restore(value: unknown, path: string): Stock {
  const stock = toStock(toColumns(value, path));
  const saved = value as Stock;
  return { ...saved, ...stock, bars: stock.bars.map((bar, index) => ({ ...saved.bars[index], ...bar })) };
}

/**
 * Reads a stock back from parsed JSON, and checks every bar.
 *
 * @param input An object with `bars`.
 * @throws InputError naming the first field that is wrong.
 * @example
 * const stock = fromJSON({ bars: [{ time: 0, open: 2, high: 3, low: 1, close: 2 }] });
 */
export function fromJSON(input: { bars: readonly unknown[] }): Stock;
/**
 * Reads a market back from parsed JSON, and checks every bar.
 *
 * @param input A list of stocks, or an object with one in `stocks`.
 * @throws InputError naming the first field that is wrong.
 * @example
 * const stocks = fromJSON({ stocks: generateMarket({ seed: 1 }) });
 */
export function fromJSON(input: readonly unknown[] | { stocks: readonly unknown[] }): Stock[];

/**
 * Reads a stock or a market back from JSON, and checks every bar. It opens what `toJSON`, stock-market-gen and
 * `meander market --format json` write. For the text of a market, write `fromJSON<Stock[]>(text)`.
 *
 * @param input The JSON text, or its bytes.
 * @throws InputError for text that is not JSON, or naming the first field that is wrong.
 * @example
 * const stock = fromJSON(toJSON(generateStock({ seed: 1 })));
 */
export function fromJSON<T extends Stock | Stock[] = Stock>(input: string | Uint8Array): T;
export function fromJSON(input: unknown): Stock | Stock[] {
  if (input instanceof Uint8Array) return fromJSON(new TextDecoder().decode(input));
  const data = typeof input === 'string' ? parseText(input) : input;
  const list = isRecord(data) && !data.bars ? data.stocks : data;
  if (Array.isArray(list)) return list.map((stock, index) => restore(stock, `stocks.${index}`));
  return restore(data, 'stock');
}

/**
 * A stock or a market as JSON text, for `fromJSON` to read back.
 *
 * @param stockOrMarket One stock, or a list of them.
 * @param indent Spaces for each level. Default 2; 0 gives one line.
 * @example
 * const text = toJSON(generateStock({ seed: 1 }), 0);
 */
export function toJSON(stockOrMarket: Stock | readonly Stock[], indent = 2): string {
  return JSON.stringify(stockOrMarket, null, indent);
}
