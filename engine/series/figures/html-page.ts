import { escapeMarkup } from '../../figures/escape.ts';
import { palettes, type Theme } from '../../figures/palette.ts';
import { fontFamily } from '../../figures/text-metrics.ts';
import { formatChange, formatCount, formatPrice } from '../../numbers/format.ts';
import { custom, parseFields } from '../../spec/fields.ts';
import type { StockColumns } from '../stocks.ts';
import { totalChange } from '../stock-returns.ts';
import { chartFields, chartTypeField } from './chart-options.ts';
import { stockChart } from './stock-chart.ts';

const pageFields = {
  title: chartFields.title,
  theme: chartFields.theme,
  chartType: chartTypeField,
  chartOptions: custom<object>({
    label: 'Chart options',
    help: 'For each card’s chart.',
    allowed: 'an object',
    default: {},
    parse(value, path) {
      parseFields(chartFields, value, path);
      return Object.fromEntries(Object.entries(value as object).filter(([, option]) => option !== undefined));
    },
  }),
};

function styleOf(theme: Theme): string {
  const { background, text, muted, grid, axis, up, down } = palettes[theme];
  return `:root { color-scheme: ${theme}; font: 14px/1.4 ${fontFamily}; font-variant-numeric: tabular-nums }
body { max-width: 100rem; margin: 0 auto; padding: 2rem clamp(1rem, 3vw, 2rem); color: ${text}; background: ${theme === 'dark' ? '#0d0f13' : grid} }
h1 { margin: 0; font-size: 1.6rem; overflow-wrap: anywhere }
h2, p { margin: 0; font-size: inherit }
main { display: grid; gap: 1rem; margin-top: 1.5rem; grid-template-columns: repeat(auto-fit, minmax(min(100%, 28rem), 1fr)) }
article { display: grid; align-content: space-between; border: 1px solid ${axis}; border-radius: 10px; background: ${background}; overflow: hidden }
article header { display: flex; justify-content: space-between; gap: 1rem; padding: 1rem 1rem 0.25rem; overflow-wrap: anywhere }
article h2, .price { font-size: 1.15rem; font-weight: 600 }
.quote { flex: none; text-align: right }
.about { color: ${muted} } .up { color: ${up} } .down { color: ${down} }
svg { display: block; width: 100%; height: auto }`;
}

function card(stock: StockColumns, chart: string): string {
  const change = totalChange(stock);
  const about = [stock.name, stock.sector].filter(Boolean).join(' · ');
  return `<article><header>
<div><h2>${escapeMarkup(stock.symbol)}</h2><p class="about">${escapeMarkup(about)}</p></div>
<div class="quote"><p class="price">${formatPrice(stock.bars.close[stock.bars.close.length - 1])}</p>
<p class="${change < 0 ? 'down' : 'up'}">${formatChange(change)}</p></div>
</header>${chart}</article>`;
}

/** A page that needs no script, font or network: one card for each stock. */
export function htmlPage(stocks: readonly StockColumns[], options: unknown): string {
  const isOne = stocks.length === 1;
  const { theme, chartType, chartOptions, ...given } = parseFields(pageFields, options);
  const title = escapeMarkup(given.title ?? (isOne ? stocks[0].symbol : 'Market'));
  const size = isOne ? { width: 1200, height: 520 } : { width: 520, height: 250 };
  const settings = { ...size, theme, title: '', xTicks: isOne ? 8 : 4, ...chartOptions };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>
${styleOf(theme)}
</style>
</head>
<body>
<header><h1>${title}</h1><p class="about">${formatCount(stocks.length, 'stock')}, with the change since the first open</p></header>
<main>
${stocks.map((stock) => card(stock, stockChart(stock, chartType, settings))).join('\n')}
</main>
</body>
</html>
`;
}
