import * as original from 'stock-market-gen';
import { expect, it } from 'vitest';
import * as meander from '../../../engine/market/public.ts';

type Library = typeof meander;

const dated = { startDate: '2024-01-01', seed: 'demo' };
const company = { symbol: 'ACME', name: 'Acme & Sons', sector: 'Tools', startPrice: 180 };
const stocks = [company, { symbol: 'BOLT', volatility: 0.45, color: '#dc2626' }];
const ohlc = [
  { open: 20, high: 22, low: 19, close: 21 },
  { open: 21, high: 25, low: 20, close: 24 },
];

/** All that does not come from the random numbers. */
const outline = ({ name, sector, kind, interval, bars }: meander.Stock) => ({
  name,
  sector,
  kind,
  interval,
  dates: bars.map(({ time, date }) => [time, date]),
});

it.each<[string, (library: Library) => meander.Stock | meander.Stock[]]>([
  ['a company', (l) => l.generateStock({ ...dated, ...company, drift: 0.12, bars: 60, interval: '1w' })],
  ['a Date', (l) => l.generateStock({ startDate: new Date(1.7e12), interval: 90_000 })],
  ['a coin', (l) => l.generateStock({ ...dated, kind: 'crypto', startPrice: 0.0008 })],
  ['own closes', (l) => l.generateStock({ ...dated, prices: [20, 21.5, 19.2] })],
  ['own bars', (l) => l.generateStock({ ...dated, ohlc })],
  ['a count', (l) => l.generateMarket({ ...dated, count: 8, bars: 9, kind: 'crypto' })],
  ['a list', (l) => l.generateMarket({ ...dated, stocks, bars: 90, interval: '1mo' })],
  ['a saved stock', (l) => l.fromJSON(l.toJSON(l.generateStock(dated)))],
])('gives the same outline as stock-market-gen for %s', (_, call) => {
  const [ours, theirs] = [meander, original as unknown as Library].map((l) => [call(l)].flat().map(outline));
  expect(ours).toEqual(theirs);
});

it('draws with every documented chart option', () => {
  const market = meander.generateMarket({ ...dated, stocks });
  const options = {
    width: 640,
    height: 320,
    theme: 'dark',
    title: 'Tools — daily',
    showGrid: true,
    showAxes: true,
    xTicks: 4,
    yTicks: 3,
    padding: { top: 30, right: 20, bottom: 40, left: 60 },
    colors: { grid: '#444' },
  } as const;
  const types = ['line', 'area', 'bar', 'candlestick'] as const;
  const pictures = [
    ...types.map((type) => meander.renderChart(market[0], type, options)),
    meander.renderMultiLineChart(market, { ...options, mode: 'price', area: true, legend: false }),
  ];
  expect(new Set(pictures).size).toBe(5);
  for (const svg of pictures) {
    for (const part of ['width="640"', 'Tools — daily', '#444']) expect(svg).toContain(part);
  }
  expect(pictures[4]).toContain('#dc2626');
});

it('opens a saved file that was read with no encoding', () => {
  const stock = meander.generateStock(dated);
  expect(meander.fromJSON(Buffer.from(meander.toJSON(stock)))).toEqual(stock);
});

it('takes candle for candlestick', () => {
  const stock = meander.generateStock(dated);
  expect(meander.renderChart(stock, 'candle')).toBe(meander.renderCandlestickChart(stock));
});
