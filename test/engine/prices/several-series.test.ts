import { describe, expect, it } from 'vitest';
import { readPriceFile } from '../../../engine/prices/reader/read-prices.ts';
import { readPriceSeries } from '../../../engine/prices/reader/read-series.ts';
import { workbook } from './support.ts';

const closes = (...args: Parameters<typeof readPriceSeries>) =>
  readPriceSeries(...args).series.map(({ symbol, bars }) => [symbol, ...bars.close]);

describe('several series in one pass', () => {
  const files = {
    wide: 'Date,AAA,BBB,CCC\n2024-01-02,10,20,\n2024-01-03,11,21,31\n',
    qualified: 'Date,AAA.Close,BBB.Close,CCC.Close\n2024-01-02,10,20,\n2024-01-03,11,21,31\n',
    long: 'date,symbol,close\n2024-01-02,AAA,10\n2024-01-02,BBB,20\n2024-01-03,AAA,11\n2024-01-03,BBB,21\n2024-01-03,CCC,31\n',
    sheets: workbook({
      AAA: [
        ['Date', 'Close'],
        ['2024-01-02', 10],
        ['2024-01-03', 11],
      ],
      Notes: [['Saved by hand']],
      BBB: [
        ['Date', 'Close'],
        ['2024-01-02', 20],
        ['2024-01-03', 21],
      ],
      CCC: [
        ['Date', 'Close'],
        ['2024-01-03', 31],
      ],
    }),
  };

  it.each(Object.entries(files))('reads all or some of a file that is %s', (_, file) => {
    expect(closes(file, 'all')).toEqual([
      ['AAA', 10, 11],
      ['BBB', 20, 21],
      ['CCC', 31],
    ]);
    expect(closes(file, ['ccc', 'AAA'])).toEqual([
      ['CCC', 31],
      ['AAA', 10, 11],
    ]);
    expect(readPriceSeries(file, ['BBB']).available).toEqual(['AAA', 'BBB', 'CCC']);
    expect(() => readPriceSeries(file, ['AAA', 'ZZZ'])).toThrow(/no symbol "ZZZ"/);
  });

  it('leaves a series that cannot be read out of all, and says so', () => {
    const file = 'Date,AAA,BBB\n2024-01-02,10,0\n2024-01-03,11,0\n';
    expect(closes(file, 'all')).toEqual([['AAA', 10, 11]]);
    expect(readPriceSeries(file, 'all').warnings).toEqual([expect.stringMatching(/^Left out BBB: No row/)]);
    expect(() => readPriceSeries(file, ['AAA', 'BBB'])).toThrow(/No row/);
  });
});

it.each([
  ['Stock Splits', '0', '2'],
  ['split_ratio', '1.0', '2.0'],
  ['Split', '', '2:1'],
])('hands on the splits under %s', (heading, none, two) => {
  const { splits } = readPriceFile(`Date,Close,${heading}\n2024-01-03,5,${two}\n2024-01-02,10,${none}\n`);
  expect(splits).toEqual([{ time: Date.UTC(2024, 0, 3), ratio: 2 }]);
});

it('keeps trades that share a time, in the order in which they happened', () => {
  const trades = ['09:30:00,10,1', '09:30:00,11,2', '09:30:00,11,2', '09:30:01,9,4'].map(
    (row) => `2024-01-02 ${row}`,
  );
  for (const rows of [trades, trades.toReversed()]) {
    const { bars } = readPriceFile(`time,price,qty\n${rows.join('\n')}`, { everyRow: true });
    expect([[...bars.close], [...bars.volume]]).toEqual([
      [10, 11, 11, 9],
      [1, 2, 2, 4],
    ]);
  }
});
