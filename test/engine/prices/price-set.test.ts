import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { unwatched } from '../../../engine/job/plan.ts';
import { cleanPrices } from '../../../engine/prices/cleaning/clean.ts';
import { packPrices, unpackPrices } from '../../../engine/prices/packed-bars.ts';
import { previewPrices } from '../../../engine/prices/preview.ts';
import { readPrices } from '../../../engine/prices/public.ts';
import { readSet } from '../../../engine/prices/read-set.ts';
import { singleOut } from '../../../engine/prices/single-out.ts';
import { parsePrices } from '../../../engine/prices/spec.ts';
import { unpack } from '../../../engine/prices/tasks.ts';
import { presentation } from '../../../engine/prices/views/presentation.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { workbook } from './support.ts';

// ALL lists late, and BBB has no price on the 8th.
const wide = `Date,AAA,BBB,ALL
2024-01-02,10,20,
2024-01-03,10.2,19.5,50
2024-01-04,10.1,19.9,50.5
2024-01-05,10.5,19.1,51.5
2024-01-08,10.4,,50
2024-01-09,10.8,19.3,52
2024-01-10,10.6,19.8,52.5`;
const symbolsOf = ({ stocks }) => stocks.map(({ symbol }) => symbol);
const resultOf = (file, options) =>
  unpack.run(
    { spec: parsePrices({ file: 'x.csv', ...options }), data: packPrices(readSet(file, options)) },
    unwatched,
  );

describe('several series', () => {
  it('come as a list when a list was asked for, each with its own dates', () => {
    const { stocks } = readPrices(wide, { symbol: 'all' });
    expect(stocks.map(({ symbol, bars }) => [symbol, bars.length])).toEqual([
      ['AAA', 7],
      ['BBB', 6],
      ['ALL', 6],
    ]);
    expect(symbolsOf(readPrices(wide, { symbol: 'bbb, AAA' }))).toEqual(['BBB', 'AAA']);
    expect(readPrices(wide, { symbol: 'ALL' })).toEqual(stocks[2]);
    expect(symbolsOf(readPrices('Date,Close\n2024-01-02,1', { symbol: 'all' }))).toEqual(['prices']);
    expect(readPrices(wide.replace('AAA', '"A, Inc."'), { symbol: 'A, Inc.' }).bars).toEqual(stocks[0].bars);
  });

  it('are cleaned one by one', () => {
    const options = { symbol: 'all', splits: 'bbb@2024-01-04=1.02', exclude: '2024-01-10,AAA@2024-01-02' };
    const closes = readPrices(wide, options).stocks.map(({ bars }) => [bars.length, bars[0].close]);
    expect(closes).toEqual([
      [5, 10.2],
      [5, 20 / 1.02],
      [5, 50],
    ]);
    expect(() => readPrices(wide, { symbol: 'all', splits: '2024-01-04=2' })).toThrow(/say which one/);
    const early = readPrices(wide, { symbol: 'all', to: '2024-01-02' });
    expect(symbolsOf(early)).toEqual(['AAA', 'BBB']);
    expect(early.warnings).toContain('Left out, with no bar in the range: ALL.');

    const { source, data } = singleOut(
      parsePrices({ file: 'x.csv', ...options }),
      packPrices(readSet(wide, options)),
      'BBB',
    );
    expect(source).toEqual({
      file: 'x.csv',
      symbol: 'BBB',
      splits: { '2024-01-04': 1.02 },
      exclude: ['2024-01-10'],
    });
    expect([...unpackPrices(data).series[0].bars.close]).toEqual([20, 19.5, 19.9, 19.1, 19.3, 19.8]);
  });

  it('never all take one named column as their close', () => {
    const file = 'Date,AAA.Close,BBB.Close\n2024-01-02,10,20\n2024-01-03,11,21';
    expect(() => readPrices(file, { symbol: 'AAA,BBB', columns: { close: 2 } })).toThrow(InputError);
  });

  it('are compared on the dates that they share', () => {
    const result = resultOf(wide, { symbol: 'all' });
    const { views } = presentation;
    const { matrix, notes } = views.correlations(result);
    expect(notes[0]).toBe('On the 5 dates that all 3 series share, from 2024-01-03 to 2024-01-10.');
    // From pandas: np.log(prices.dropna()).diff().corr()
    const expected = [-0.823422580543, 0.688898473122, -0.978501980999];
    expected.forEach((value, at) =>
      expect([matrix[0][1], matrix[0][2], matrix[2][1]][at]).toBeCloseTo(value, 10),
    );
    const lines = views
      .comparison(result, { mode: 'normalized' })
      .layers.filter(({ kind }) => kind === 'line');
    expect(lines.map(({ x, y }) => [x.length, x[0], y[0]])).toEqual(
      Array(3).fill([5, Date.UTC(2024, 0, 3), 100]),
    );
    expect(views.sharedQuotes(result).quotes.map(({ first }) => first)).toEqual([10.2, 19.5, 50]);
  });

  it('say so when they share no dates', () => {
    const apart = resultOf(
      'date,symbol,close\n2024-01-02,A,1\n2024-01-03,A,1.1\n2025-01-02,B,3\n2025-01-03,B,3.1',
      { symbol: 'all' },
    );
    expect(presentation.views.correlations(apart)).toEqual({
      symbols: ['A', 'B'],
      notes: [expect.stringMatching(/too few dates/)],
    });
  });
});

it('the preview shows the rows of the series that was chosen', async () => {
  const dates = Array.from({ length: 500 }, (_, i) =>
    new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10),
  );
  const long = [
    'symbol,date,price',
    ...['MSFT', 'AAPL'].flatMap((name) => dates.map((date) => `${name},${date},5`)),
  ].join('\n');
  const shown = async (file, symbol, column) =>
    (await previewPrices(Buffer.from(file), { symbol }, unwatched)).preview.rows.map(
      ({ cells }) => cells[column],
    );
  expect(await shown(long, 'AAPL', 0)).toEqual(Array(6).fill('AAPL'));
  expect(await shown(long, 'all', 0)).toEqual([...Array(3).fill('MSFT'), ...Array(3).fill('AAPL')]);
  const sheet = (close) => [
    ['Date', 'Close'],
    ['2024-01-02', close],
  ];
  expect(await shown(workbook({ MSFT: sheet(1), AAPL: sheet(2) }), 'AAPL', 1)).toEqual(['2']);
});

describe('packed bars of version 2', () => {
  const session = readFileSync(
    new URL('../../fixtures/prices/packed-version-2.meander', import.meta.url),
    'utf8',
  );
  const bytes = Uint8Array.from(Buffer.from(JSON.parse(session).data.base64, 'base64'));

  it('keep each series uncleaned, with its listed splits and its trades', () => {
    const set = unpackPrices(bytes);
    const [daily, ticks] = set.series;
    expect([...daily.bars.close]).toEqual([100, 102, 51.5, 52]);
    expect(daily.splits).toEqual([{ time: Date.UTC(2024, 0, 4), ratio: 2 }]);
    expect([...ticks.bars.close]).toEqual([21, 19.5, 20.5]);
    expect([...ticks.trades.bars.volume]).toEqual([1, 2, 4, 8]);
    expect(unpackPrices(packPrices(set))).toEqual(set);
  });

  it('give sound prices or an InputError for any damage', () => {
    const damage = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.property(damage, (changes) => {
      try {
        const set = unpackPrices(changes.reduce((copy, [at, byte]) => copy.with(at, byte), bytes));
        for (const { bars } of cleanPrices(set, { interval: '1d' }, 'x').series)
          expect(bars.close.every((close, at) => close > 0 && !(bars.time[at] <= bars.time[at - 1]))).toBe(
            true,
          );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
