import { describe, expect, it } from 'vitest';
import { layeredFills } from '../../../engine/series/figures/layered-fills.ts';
import {
  generateMarket,
  generateMarketColumns,
  generateStock,
  renderCandlestickChart,
  renderChart,
  renderHtmlPage,
  renderLineChart,
  renderMultiLineChart,
} from '../../../engine/market/public.ts';
import { refusalOf } from './support.ts';

const types = ['line', 'area', 'bar', 'candlestick'] as const;
const stock = generateStock({ seed: 1, symbol: 'ACME', name: 'Acme', startDate: '2024-01-01' });
const textsIn = (svg: string) => Array.from(svg.matchAll(/>([^<]+)<\/text>/g), ([, text]) => text);
const linesIn = (svg: string) =>
  Array.from(svg.matchAll(/d="M([\d. ]+)" fill="none"/g), ([, data]) => data.split(' ').map(Number));

describe.each(types)('the %s chart', (type) => {
  it.each([[100], [100, 100, 100], [1e-100, 1e100], [0.000008, 0.0000081]])(
    'draws the closes from %d',
    (...prices) => {
      for (const logScale of [false, true]) {
        const svg = renderChart(generateStock({ prices, seed: 1 }), type, { logScale, showVolume: true });
        expect(svg).toMatch(/^<svg .*<path d="M\d.*<\/svg>$/);
        expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      }
    },
  );

  it('stays small for any number of bars', () => {
    const [long] = generateMarketColumns({ seed: 1, count: 1, bars: 200_000, interval: '1m' });
    expect(renderChart(long, type).length).toBeLessThan(80_000);
  });
});

it('places closes in proportion, inside the padding', () => {
  const padding = { top: 0, right: 0, bottom: 0, left: 0 };
  const svg = renderLineChart(generateStock({ prices: [100, 200, 150] }), {
    width: 300,
    height: 110,
    padding,
  });
  expect(linesIn(svg)).toEqual([[50, 105, 150, 5, 250, 55]]);
});

it('follows the chart options', () => {
  const labels = textsIn(renderLineChart(stock, { xTicks: 3, yTicks: 4 }));
  expect(labels.slice(4)).toEqual(['1 Jan 2024', '20 Feb 2024', '9 Apr 2024', 'ACME — Acme']);
  const bare = renderLineChart(stock, {
    title: '',
    showAxes: false,
    showGrid: false,
    colors: { line: '#fbbf24', bg: 'none' },
  });
  expect(bare).not.toMatch(/<text|<line/);
  expect(bare).toMatch(/<rect [^>]*fill="none"\/><path [^>]*stroke="#fbbf24"/);
  expect(renderLineChart(stock, { theme: 'dark' })).not.toContain('#ffffff');
  expect(refusalOf(() => renderChart(stock, 'pie' as never)).field).toBe('type');
  expect(refusalOf(() => renderLineChart(stock, { colors: { up: '"/><script>' } })).field).toBe('colors.up');
});

it('colours candles by their direction', () => {
  const ohlc = [1.8, 1.2, 1.9].map((close) => ({ open: 1.5, high: 2, low: 1, close }));
  const svg = renderCandlestickChart(generateStock({ ohlc }), { colors: { up: 'green', down: 'red' } });
  const candlesIn = (color: string) =>
    new RegExp(`d="([^"]+)" fill="${color}"`).exec(svg)![1].split('M').length >> 1;
  expect([candlesIn('green'), candlesIn('red')]).toEqual([2, 1]);
});

it('spells out sub-cent prices on the axis', () => {
  expect(textsIn(renderLineChart(generateStock({ prices: [0.000008, 0.000009] })))).toContain('0.0000084');
});

describe('the multi-line chart', () => {
  const stocks = [
    generateStock({ symbol: 'A', prices: [1, 2, 3], startDate: '2024-01-01' }),
    generateStock({ symbol: 'B', prices: [10, 20], startDate: '2024-01-02', color: '#dc2626' }),
  ];

  it('rebases each line, or keeps its prices, at its own dates', () => {
    const [a, b] = linesIn(renderMultiLineChart(stocks));
    expect(b).toEqual([a[2], a[1], a[4], a[3]]);
    const svg = renderMultiLineChart(stocks, { mode: 'price' });
    expect(linesIn(svg)[1][1]).toBeLessThan(linesIn(svg)[0][5]);
    expect(svg).toContain('stroke="#dc2626"');
    expect(textsIn(svg)).toEqual(expect.arrayContaining(['A', 'B']));
    expect(textsIn(renderMultiLineChart(stocks, { legend: false }))).not.toContain('A');
  });

  it('paints the taller fill first on each side of a crossing', () => {
    const frame = { left: 0, right: 100, top: 0, bottom: 100, priceTicks: [], y: Number };
    const lines = [
      { points: [0, 10, 100, 90], color: 'red' },
      { points: [0, 90, 100, 10], color: 'blue' },
    ];
    const painted = Array.from(
      layeredFills(lines, frame).matchAll(/d="M(\d+) [^"]+" fill="url\(#fade-(\w+)/g),
      ([, x, color]) => `${color} from ${x}`,
    );
    expect(painted).toEqual(['red from 0', 'blue from 50', 'blue from 0', 'red from 50']);
  });
});

it('makes a page with a card for each stock, and nothing to fetch', () => {
  const page = renderHtmlPage([generateStock({ prices: [80, 100] }), stock], {
    title: 'Mine',
    chartType: 'area',
  });
  expect(page.match(/<article>.*?<svg /gs)).toHaveLength(2);
  expect(page).toMatch(/<h1>Mine<\/h1>.*100\.00.*\+25\.00%/s);
  expect(page).not.toMatch(/<script|<link|src=|href=|@import/);
});

it('keeps names as text', () => {
  const name = '<b>&"';
  const market = generateMarket({ stocks: [{ symbol: name, name, sector: name }] });
  for (const markup of [
    renderLineChart(market[0]),
    renderMultiLineChart(market, { title: name }),
    renderHtmlPage(market),
  ]) {
    expect(markup).toContain('&lt;b&gt;&amp;&quot;');
    expect(markup).not.toContain('<b>');
  }
});
