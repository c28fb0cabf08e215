import { refuseOversized } from '../job/memory-limit.ts';
import { runHere } from '../job/plan.ts';
import { toStock, type Stock } from '../series/objects.ts';
import type { MarketOptions, StockOptions } from './options.ts';
import { simulation } from './simulation.ts';
import type { StockColumns } from '../series/stocks.ts';

/** How many times more memory a bar takes as an object, with boxed numbers and date text, than in columns. */
const objectsToColumns = 6;

function generate(options: MarketOptions, bulk: number, advice?: string): StockColumns[] {
  const spec = simulation.parse(options);
  const cost = simulation.cost(spec);
  refuseOversized({ ...cost, bytes: cost.bytes * bulk, advice: advice ?? cost.advice });
  return [...runHere(simulation.run(spec)).stocks];
}

/**
 * The same market as `generateMarket`, with each stock's bars as typed arrays.
 * @throws InputError naming the option that is wrong.
 */
export function generateMarketColumns(options: MarketOptions = {}): StockColumns[] {
  return generate(options, 1);
}

/**
 * Generates several stocks, each with its own symbol.
 * @example generateMarket({ count: 8, bars: 90, correlation: 0.5, seed: 'demo' })
 * @throws InputError naming the option that is wrong.
 */
export function generateMarket(options: MarketOptions = {}): Stock[] {
  return generate(options, objectsToColumns, 'Lower bars, or use generateMarketColumns.').map(toStock);
}

/**
 * Generates one stock: the first of the market with the same options.
 * @example generateStock({ bars: 100, interval: '1d', seed: 'demo' })
 * @throws InputError naming the option that is wrong.
 */
export function generateStock(options: StockOptions = {}): Stock {
  return generateMarket({ ...options, count: 1 })[0];
}
