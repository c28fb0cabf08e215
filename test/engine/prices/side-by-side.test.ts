import { describe, expect, it } from 'vitest';
import { fileStem } from '../../../engine/prices/price-set.ts';
import { readPrices } from '../../../engine/prices/public.ts';
import { readPriceFile } from '../../../engine/prices/reader/read-prices.ts';
import { readPriceSeries } from '../../../engine/prices/reader/read-series.ts';

const day = (date: number) => `2024-03-${date}`;
const pairs = ({ time, close }: { time: Float64Array; close: Float64Array }) =>
  [...time].map((moment, at) => [new Date(moment).getUTCDate(), close[at]].join());
const all = (...lines: string[]) => readPriceSeries(lines.join('\n'), 'all').series;

describe('tables side by side keep their own dates', () => {
  const rows = [
    `${day(13)},10.5,${day(18)},20.5`,
    `${day(14)},10.7,${day(19)},20.1`,
    `${day(15)},10.2,${day(21)},20.9`,
    `,,${day(22)},20.3`,
  ];
  const second = ['18,20.5', '19,20.1', '21,20.9', '22,20.3'];

  it.each([
    'Date,AAA,Date,BBB',
    'Date,AAA,Date.1,BBB',
    ',AAA,,BBB',
    'AAA Date,AAA Close,BBB Date,BBB Close',
    'Date,Close,Date,Close',
    'AAA,,BBB,\nDate,Last Price,Date,Last Price',
  ])('%j', (heading) => {
    const series = all(heading, ...rows);
    expect(series.map(({ bars }) => pairs(bars))).toEqual([['13,10.5', '14,10.7', '15,10.2'], second]);
    expect(series.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  it.each([{ symbol: 'BBB' }, { columns: { close: 'BBB' } }])('with %j', (options) =>
    expect(pairs(readPriceFile(['Date,AAA,Date,BBB', ...rows].join('\n'), options).bars)).toEqual(second),
  );

  it('and their own volumes', () => {
    const series = all(
      'Date,Close,Volume,Date,Close,Volume',
      `${day(13)},10.5,100,${day(18)},11.5,700`,
      `${day(14)},10.7,200,${day(19)},11.1,800`,
    );
    expect(series.map(({ bars }) => bars.volume.join())).toEqual(['100,200', '700,800']);
  });

  it('but another kind of date starts no table', () => {
    const [, second] = all('Date,AAA,Expiry,BBB', ...rows.slice(0, 3));
    expect(pairs(second.bars)).toEqual(['13,20.5', '14,20.1', '15,20.9']);
  });
});

it('blanks before a series lists and after it ends are no faults, but those between are', () => {
  const cells = ['', '5.1', '', '5.3', ''];
  const [, late] = all('Date,AAA,BBB', ...cells.map((cell, at) => `${day(18 + at)},1${at}.5,${cell}`));
  expect(pairs(late.bars)).toEqual(['19,5.1', '21,5.3']);
  expect(late.warnings).toEqual(['Dropped 1 row with no close: line 4.']);
});

it.each(['Growth,Value,Momentum', 'C,V,T'])('%s are three series', (names) => {
  const lines = [`Date,${names}`, `${day(13)},10.5,50.2,31.1`, `${day(14)},10.9,50.1,30.4`];
  expect(all(...lines).map(({ symbol }) => symbol)).toEqual(names.split(','));
  expect(() => readPriceFile(lines.join('\n'))).toThrow(/not clear which column/);
});

it('Polish prices named "Kurs …" are one series', () => {
  const heading = 'Data,Kurs odniesienia,Kurs otwarcia,Kurs maksymalny,Kurs minimalny,Kurs zamknięcia';
  const { bars } = readPrices(`${heading}\n${day(13)},10,11,14,9,12\n${day(14)},12,13,16,11,15`);
  expect(bars[1]).toMatchObject({ open: 13, high: 16, low: 11, close: 15 });
});

it('a week from Sunday to Thursday keeps its dates after its midnights were moved to UTC', () => {
  const dates = [10, 11, 12, 13, 14, 17, 18, 19, 20, 21];
  const rows = dates.map((date) => `${Date.parse(`${day(date)}T00:00+02:00`)},${date}`);
  expect(pairs(readPriceFile(`Date,Close\n${rows.join('\n')}`).bars)).toEqual(
    dates.map((date) => `${date},${date}`),
  );
});

it('a range that ends at a minute keeps all the trades of that minute', () => {
  const ticks = ['09:30:10,10,1', '09:31:00,11,2', '09:31:40,12,4', '09:32:00,13,8'];
  const text = `Time,Price,Size\n${ticks.map((tick) => `${day(13)} ${tick}`).join('\n')}`;
  const last = (to: string) => readPrices(text, { interval: '1m', to: `${day(13)}T${to}` }).bars.at(-1);
  expect(last('09:31')).toMatchObject({ close: 12, volume: 6 });
  expect(last('09:31:00')).toMatchObject({ close: 11, volume: 2 });
});

it.each(['spy.parquet', 'spy.feather', 'spy.ndjson.gz'])('%s names the series spy', (file) =>
  expect(fileStem(file)).toBe('spy'),
);
