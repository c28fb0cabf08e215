import * as original from 'stock-market-gen';
import { describe, expect, it } from 'vitest';
import {
  fromJSON,
  generateMarket,
  generateStock,
  toJSON,
  type MarketOptions,
  type Stock,
} from '../../../engine/market/public.ts';
import { refusalOf } from './support.ts';

describe('stock-market-gen’s options', () => {
  it('give a stock in its shape, the same for the same seed', () => {
    const stock = generateStock({ bars: 50, seed: 'pinned' });
    expect(Object.keys(stock)).toEqual([
      'symbol',
      'name',
      'sector',
      'kind',
      'startPrice',
      'interval',
      'bars',
    ]);
    expect(Object.keys(stock.bars[0])).toEqual(Object.keys(original.generateStock().bars[0]));
    expect(stock).toMatchObject({ name: null, sector: null, kind: 'stock', startPrice: stock.bars[0].open });
    expect(generateStock({ bars: 50, seed: 'pinned' })).toEqual(stock);
    expect(generateStock().bars).not.toEqual(generateStock().bars);
  });

  it('give unique symbols, and prices that suit the kind', () => {
    const stocks = generateMarket({ count: 3000, bars: 1, seed: 1 });
    expect(new Set(stocks.map(({ symbol }) => symbol)).size).toBe(3000);
    expect(stocks.every(({ startPrice }) => startPrice >= 50 && startPrice <= 500)).toBe(true);
    const coins = generateMarket({ count: 100, bars: 1, kind: 'crypto', seed: 1 }).map(
      ({ startPrice }) => startPrice,
    );
    expect([Math.min(...coins) < 0.1, Math.max(...coins) > 10_000]).toEqual([true, true]);
    expect(generateMarket()).toHaveLength(5);
  });

  it('let each stock override the market', () => {
    const [first, second] = generateMarket({
      bars: 3,
      sector: 'Shared',
      startDate: new Date('2023-01-01'),
      model: 'heston',
      params: { rho: 0 },
      stocks: [
        { symbol: 'A', color: '#dc2626' },
        { sector: 'Own', bars: 2, startDate: 0, startPrice: 0.7, model: 'garch' },
      ],
    });
    expect(first).toMatchObject({
      symbol: 'A',
      sector: 'Shared',
      color: '#dc2626',
      bars: [{ date: '2023-01-01T00:00:00.000Z' }, {}, {}],
    });
    expect(second).toMatchObject({ sector: 'Own', bars: [{ time: 0, open: 0.7 }, {}] });
  });

  it('keep your own closes exactly, and build bars around them', () => {
    const prices = [100, 101.51234567, 99.2, 103.8, 0.000008123];
    const { bars } = generateStock({ prices, bars: 99, seed: 1 });
    expect(bars.map(({ close }) => close)).toEqual(prices);
    expect(bars.map(({ open }) => open)).toEqual([100, ...prices.slice(0, -1)]);
    expect(
      bars.every(
        (bar) =>
          bar.high >= Math.max(bar.open, bar.close) &&
          bar.low <= Math.min(bar.open, bar.close) &&
          bar.low > 0,
      ),
    ).toBe(true);
  });

  it('keep your own bars exactly', () => {
    const ohlc = [
      { open: 100, high: 102.123456, low: 99, close: 101, volume: 0 },
      { open: 103, high: 105, low: 100, close: 104 },
    ];
    const { bars } = generateStock({ ohlc, startDate: '2024-01-01' });
    expect(bars).toMatchObject([ohlc[0], { ...ohlc[1], date: '2024-01-02T00:00:00.000Z' }]);
    expect(bars[1].volume).toBeGreaterThan(0);
    expect(generateStock({ ohlc: bars }).bars).toEqual(bars);
  });
});

describe('JSON', () => {
  it('comes back as it was saved', () => {
    const market = generateMarket({
      count: 2,
      kind: 'crypto',
      startPrice: 0.000008,
      color: 'teal',
      interval: '1mo',
    });
    expect(fromJSON(toJSON(market))).toEqual(market);
    expect(fromJSON(`\ufeff${toJSON(market[0])}`)).toEqual(market[0]);
    expect(fromJSON({ stocks: market })).toEqual(market);
  });

  it('from stock-market-gen opens with nothing lost', () => {
    const text = original.toJSON(
      original.generateMarket({ count: 20, seed: 1, kind: 'crypto', sharesOutstanding: 1000 }),
    );
    expect(fromJSON(text)).toEqual(JSON.parse(text));
  });

  it('is checked', () => {
    const market = JSON.parse(toJSON(generateMarket({ count: 2 }))) as Stock[];
    market[1].bars[7].high = 0.01;
    expect(refusalOf(() => fromJSON(market)).field).toBe('stocks.1.bars.7.high');
    expect(refusalOf(() => fromJSON('{"bars": [')).message).toMatch(/not valid JSON/);
    expect(refusalOf(() => fromJSON('{"symbol": "A"}')).field).toBe('stock.bars');
  });
});

const bar = { open: 1, high: 2, low: 1, close: 2 };

it.each([
  [{ startPrice: 0 }, 'startPrice'],
  [{ stocks: [{}, { startPrice: -1 }] }, 'stocks.1.startPrice'],
  [{ interval: '0d' }, 'interval'],
  [{ interval: '1M' }, 'interval'],
  [{ interval: '36h', calendar: 'weekdays' }, 'interval'],
  [{ ohlc: [bar, { ...bar, high: 0.5 }] }, 'ohlc.1.high'],
  [{ ohlc: [{ ...bar, close: 3 }] }, 'ohlc.0.high'],
  [
    {
      ohlc: [
        { ...bar, time: 5 },
        { ...bar, time: 5 },
      ],
    },
    'ohlc.1.time',
  ],
  [{ ohlc: [{ ...bar, time: 1704067200, date: '2024-01-01' }] }, 'ohlc.0.time'],
  [{ ohlc: [bar], prices: [1] }, 'ohlc'],
  [{ prices: [1, NaN] }, 'prices.1'],
  [{ bars: 2.5 }, 'bars'],
  [{ bars: 1e6, interval: '1y' }, 'bars'],
  [{ startDate: '2023-02-29' }, 'startDate'],
  [{ startDate: new Date(NaN) }, 'startDate'],
  [{ hours: '16:00-09:30' }, 'hours'],
  [{ volatilty: 0.3 }, 'volatilty'],
  [{ model: 'garch', params: { alpha: 0.5 } }, 'params.beta'],
  [{ stocks: [{ model: 'merton', params: { rho: 0 } }] }, 'stocks.0.params.rho'],
  [{ stocks: [{ symbol: 'A' }, { symbol: 'A' }] }, 'stocks.1.symbol'],
  [{ events: [{ type: 'crash', date: '2024-01-01', size: 20 }] }, 'events.0.size'],
  [{ events: [{ type: 'split', date: '2024-01-01', symbols: ['NONE'] }] }, 'events.0.symbols'],
  [{ color: 'red" onload="alert(1)' }, 'color'],
])('refuses %j, naming %s', (options, field) => {
  const refusal = refusalOf(() => generateMarket(options as MarketOptions));
  expect(refusal.field).toBe(field);
  expect(refusal.message).toContain(field);
});

it('refuses more objects than fit in memory, before making any', () => {
  expect(refusalOf(() => generateStock({ bars: 2e7, interval: '1m' })).message).toMatch(
    /generateMarketColumns/,
  );
});
