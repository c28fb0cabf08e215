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

/** One stock as a complete SVG document. Bars too narrow to see are joined, so any length gives a small file. */
export function renderChart(stock: AnyStock, type: ChartType = 'line', options: ChartOptions = {}): string {
  return stockChart(toColumns(stock, 'stock'), chartTypeField.parse(type, 'type'), options);
}

/** The closes as a line, in SVG. */
export function renderLineChart(stock: AnyStock, options?: ChartOptions): string {
  return renderChart(stock, 'line', options);
}

/** The closes as a line with a fill under it, in SVG. */
export function renderAreaChart(stock: AnyStock, options?: ChartOptions): string {
  return renderChart(stock, 'area', options);
}

/** OHLC bars, in SVG. */
export function renderBarChart(stock: AnyStock, options?: ChartOptions): string {
  return renderChart(stock, 'bar', options);
}

/** Candles, in SVG. */
export function renderCandlestickChart(stock: AnyStock, options?: ChartOptions): string {
  return renderChart(stock, 'candlestick', options);
}

/** Several stocks on one time axis, in SVG. A stock's own `color` is used where it has one. */
export function renderMultiLineChart(stocks: readonly AnyStock[], options: MultiLineOptions = {}): string {
  return comparisonChart(marketColumns(stocks), options);
}

/** A self-contained HTML page with a card for each stock: its chart, last price and change. */
export function renderHtmlPage(
  stocks: AnyStock | readonly AnyStock[],
  options: HtmlPageOptions = {},
): string {
  return htmlPage(marketColumns(stocks), options);
}
