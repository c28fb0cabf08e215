import { defineView } from '../../job/define-view.ts';
import type { PictureOptions, Presentation } from '../../job/simulation.ts';
import { refuse } from '../../spec/input-error.ts';
import { didYouMean } from '../../spec/suggest.ts';
import { chartTypeField } from '../figures/chart-options.ts';
import { comparisonChart } from '../figures/comparison-chart.ts';
import { htmlPage } from '../figures/html-page.ts';
import { stockChart } from '../figures/stock-chart.ts';
import { thumbnail } from '../figures/thumbnail.ts';
import { stockTitle, type StockColumns, type StocksResult } from '../stocks.ts';
import { candleFields, candles } from './candles.ts';
import { comparison, comparisonFields } from './comparison.ts';
import { hasRanges, quotes } from './quotes.ts';
import { statistics } from './statistics.ts';
import { stockAt, stockQueryFields } from './stock-query.ts';

/** All the stocks, or the one that the `symbol` option names. */
function chosen({ stocks }: StocksResult, symbol: unknown): readonly StockColumns[] {
  if (symbol === undefined) return stocks;
  const stock = stocks.find((candidate) => candidate.symbol === symbol);
  if (stock) return [stock];
  const symbols = stocks.map((candidate) => candidate.symbol);
  throw refuse(
    'symbol',
    symbol,
    `one of ${symbols.slice(0, 20).join(', ')}`,
    didYouMean(String(symbol), symbols),
  );
}

/** One stock gets candles, and several are compared, unless `chart` asks for a chart of the first. */
function svg(result: StocksResult, { symbol, chart, ...options }: PictureOptions): string {
  const stocks = chosen(result, symbol);
  const own = { ...options, scale: undefined };
  if (chart === undefined && (stocks.length > 1 || options.mode !== undefined))
    return comparisonChart(stocks, own);
  return stockChart(
    stocks[0],
    chartTypeField.parse(chart ?? (hasRanges(stocks[0]) ? 'candlestick' : 'line'), 'chart'),
    {
      showVolume: true,
      ...own,
    },
  );
}

function html(result: StocksResult, { symbol, chart, theme, title, ...options }: PictureOptions): string {
  const chartOptions = { ...options, scale: undefined, mode: undefined, area: undefined };
  return htmlPage(chosen(result, symbol), { theme, title, chartType: chart, chartOptions });
}

export const stocksPresentation = {
  views: {
    quotes,
    title: defineView(stockQueryFields, (result: StocksResult, { stock }) =>
      stockTitle(stockAt(result, stock)),
    ),
    candles: defineView(candleFields, candles),
    comparison: defineView(comparisonFields, comparison),
    statistics: defineView(stockQueryFields, statistics),
  },
  svg,
  html,
  thumbnail,
} satisfies Presentation<StocksResult>;
