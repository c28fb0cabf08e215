import { refuse } from '../spec/input-error.ts';
import { toColumns } from './from-json.ts';
import type { Stock } from '../series/objects.ts';
import type { StockColumns } from '../series/stocks.ts';
import { chartTypeField } from '../series/figures/chart-options.ts';
import type {
  ChartOptions,
  ChartType,
  HtmlPageOptions,
  MultiLineOptions,
} from '../series/figures/chart-options.ts';
import { comparisonChart } from '../series/figures/comparison-chart.ts';
import { htmlPage } from '../series/figures/html-page.ts';
import { stockChart } from '../series/figures/stock-chart.ts';

type AnyStock = Stock | StockColumns;

function marketColumns(stocks: AnyStock | readonly AnyStock[]): StockColumns[] {
  const list = [stocks].flat();
  if (list.length === 0) throw refuse('stocks', stocks, 'a list of at least one stock');
  return list.map((stock, index) => toColumns(stock, `stocks.${index}`));
}

/**
 * One stock as a complete SVG document. Bars too narrow to see are joined, so any length gives a small file.
 *
 * @param stock A stock, with its bars as objects or as columns.
 * @param type How the bars are drawn. Default `line`.
 * @param options The size, colours and labels.
 * @throws InputError naming the bar or option that is wrong.
 * @example
 * const svg = renderChart(generateStock({ seed: 1 }), 'candlestick', { width: 800 });
 */
export function renderChart(
  stock: AnyStock,
  type: ChartType | 'candle' = 'line',
  options: ChartOptions = {},
): string {
  return stockChart(toColumns(stock, 'stock'), chartTypeField.parse(type, 'type'), options);
}

/**
 * The closes as a line, in SVG.
 *
 * @param stock A stock, with its bars as objects or as columns.
 * @param options The size, colours and labels.
 * @throws InputError naming the bar or option that is wrong.
 * @example
 * const svg = renderLineChart(generateStock({ seed: 1 }), { theme: 'dark' });
 */
export function renderLineChart(stock: AnyStock, options?: ChartOptions): string {
  return renderChart(stock, 'line', options);
}

/**
 * The closes as a line with a fill under it, in SVG.
 *
 * @param stock A stock, with its bars as objects or as columns.
 * @param options The size, colours and labels.
 * @throws InputError naming the bar or option that is wrong.
 * @example
 * const svg = renderAreaChart(generateStock({ seed: 1 }), { theme: 'dark' });
 */
export function renderAreaChart(stock: AnyStock, options?: ChartOptions): string {
  return renderChart(stock, 'area', options);
}

/**
 * OHLC bars, in SVG.
 *
 * @param stock A stock, with its bars as objects or as columns.
 * @param options The size, colours and labels.
 * @throws InputError naming the bar or option that is wrong.
 * @example
 * const svg = renderBarChart(generateStock({ seed: 1 }), { theme: 'dark' });
 */
export function renderBarChart(stock: AnyStock, options?: ChartOptions): string {
  return renderChart(stock, 'bar', options);
}

/**
 * Candles, in SVG.
 *
 * @param stock A stock, with its bars as objects or as columns.
 * @param options The size, colours and labels.
 * @throws InputError naming the bar or option that is wrong.
 * @example
 * const svg = renderCandlestickChart(generateStock({ seed: 1 }), { theme: 'dark' });
 */
export function renderCandlestickChart(stock: AnyStock, options?: ChartOptions): string {
  return renderChart(stock, 'candlestick', options);
}

/**
 * Several stocks on one time axis, in SVG. A stock's own `color` is used where it has one.
 *
 * @param stocks The stocks to compare.
 * @param options The size, colours and labels.
 * @throws InputError for an empty list, or naming the bar or option that is wrong.
 * @example
 * const svg = renderMultiLineChart(generateMarket({ count: 3, seed: 1 }));
 */
export function renderMultiLineChart(stocks: readonly AnyStock[], options: MultiLineOptions = {}): string {
  return comparisonChart(marketColumns(stocks), options);
}

/**
 * A self-contained HTML page with a card for each stock: its chart, last price and change.
 *
 * @param stocks One stock, or several.
 * @param options The page's title and look, and the options of its charts.
 * @throws InputError for an empty list, or naming the bar or option that is wrong.
 * @example
 * const html = renderHtmlPage(generateMarket({ count: 3, seed: 1 }), { title: 'Demo' });
 */
export function renderHtmlPage(
  stocks: AnyStock | readonly AnyStock[],
  options: HtmlPageOptions = {},
): string {
  return htmlPage(marketColumns(stocks), options);
}
