import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { generateStock } from '../../../engine/market/public.ts';
import { unwatched } from '../../../engine/job/plan.ts';
import { previewPrices } from '../../../engine/prices/preview.ts';
import { fitModel, fitModels, readPrices } from '../../../engine/prices/public.ts';
import { sp500File } from './support.ts';

const index = readFileSync(sp500File);
const { bars: history } = readPrices(index);
const day = (bar) => bar.date.slice(0, 10);
const all = ['open', 'high', 'low', 'close', 'volume'];
const csv = (bars, columns = all) =>
  [['Date', ...columns], ...bars.map((bar) => [day(bar), ...columns.map((name) => bar[name])])].join('\n');
const scaled = (bar, factor, shares = 1) => ({
  ...bar,
  ...Object.fromEntries(all.map((name) => [name, bar[name] * (name === 'volume' ? shares : factor)])),
});
/** The bars as they would have been quoted, had the shares split before bar `at`. */
const unadjusted = (bars, at, ratio) => bars.map((bar, i) => (i < at ? scaled(bar, ratio, 1 / ratio) : bar));
const rows = ({ bars }) => bars.map((bar) => [bar.date.slice(0, 16), ...all.map((name) => bar[name])]);

const calm = history.slice(1000, 1100);
const date = day(calm[60]);

describe('splits', () => {
  it.each([
    [2, '2-for-1 split', '2'],
    [1.5, '3-for-2 split', '3:2'],
    [10, '10-for-1 split', '10'],
    [1 / 8, '1-for-8 reverse split', '1:8'],
  ])('of %d are named and left alone, until the flag in the warning undoes them', (ratio, name, flag) => {
    const quoted = unadjusted(calm, 60, ratio);
    const stock = readPrices(csv(quoted));
    expect(stock.bars).toEqual(quoted);
    expect(stock.warnings).toEqual([
      expect.stringMatching(`${name} on ${date}: .*--splits ${date}=${flag} `),
    ]);
    expect(fitModel(stock, 'gbm').warnings).toEqual(stock.warnings);
    expect(fitModels(stock)[1].warnings).toEqual(stock.warnings);

    const { bars, warnings } = readPrices(csv(quoted), { splits: `${date}=${flag}` });
    expect(warnings).toEqual([]);
    bars.forEach((bar, i) => all.forEach((key) => expect(bar[key] / calm[i][key]).toBeCloseTo(1, 12)));
  });

  it('are found in nine of ten places in the S&P 500, from closes alone too', () => {
    for (const columns of [all, ['close']]) {
      const starts = Array.from({ length: 100 }, (_, i) => 50 * i);
      const found = starts.filter((start) => {
        const quoted = unadjusted(history.slice(start, start + 50), 25, 2);
        return readPrices(csv(quoted, columns)).warnings.some((text) => text.includes('2-for-1'));
      });
      expect(found.length).toBeGreaterThanOrEqual(90);
    }
  });

  it('are not seen in 2008 or 2020, nor in a wild synthetic stock', () => {
    expect(readPrices(index).warnings).toEqual([]);
    const { bars } = generateStock({ bars: 3000, interval: '1d', volatility: 1.5, model: 'garch', seed: 1 });
    expect(readPrices(csv(bars)).warnings.join()).not.toMatch(/split/);
  });

  const halved = calm.map((bar, i) => (i < 60 ? bar : scaled(bar, 0.5)));
  it.each([
    ['heavy trading', halved.with(60, { ...halved[60], volume: 20 * calm[59].volume }), all],
    [
      'a fall during the day',
      halved.with(60, { ...halved[60], open: calm[59].close, high: calm[59].close }),
      all,
    ],
    [
      'wild days after it',
      halved.map((bar, i) => (i > 60 ? scaled(bar, 1 + 0.07 * (i % 2)) : bar)),
      ['close'],
    ],
    ['a month of rows missing before it', halved.toSpliced(35, 25), all],
    ['no usual ratio', calm.map((bar, i) => (i < 60 ? bar : scaled(bar, 0.58))), all],
  ])('are not seen in a crash with %s', (_, bars, columns) => {
    expect(readPrices(csv(halved, columns)).warnings).toHaveLength(1);
    expect(readPrices(csv(bars, columns)).warnings).toEqual([]);
  });

  it('come from the file’s column where it has one', () => {
    const warnings = (bars, at, ratio) =>
      readPrices(
        csv(
          bars.map((bar, i) => ({ ...bar, 'Stock Splits': i === at ? ratio : 0 })),
          [...all, 'Stock Splits'],
        ),
      ).warnings;
    expect(warnings(unadjusted(calm, 60, 1.25), 60, 1.25)).toEqual([
      expect.stringMatching(/lists a 5-for-4 split.*=5:4 /),
    ]);
    expect(warnings(unadjusted(calm, 60, 5), 61, 5)).toEqual([expect.stringContaining(`--splits ${date}=5`)]);
    expect(warnings(calm, 60, 2)).toEqual([]);
    expect(warnings(halved, -1, 0)).toEqual([]);
  });

  it('compound, and are doubted where the prices do not show them', () => {
    const quoted = unadjusted(unadjusted(calm, 60, 2), 30, 4);
    const twice = readPrices(csv(quoted), { splits: { [date]: 2, [day(calm[30])]: '4-for-1' } });
    expect(twice).toMatchObject({ bars: calm, warnings: [] });
    expect(readPrices(csv(calm), { splits: { [date]: 2, '2030-01-01': 3 } }).warnings).toEqual([
      expect.stringContaining(`show no 2-for-1 split on ${date}`),
      expect.stringContaining('2030-01-01 changes nothing'),
    ]);
  });

  it('are still pointed out under longer bars, and not outside the range', () => {
    const file = csv(unadjusted(calm, 60, 2));
    expect(readPrices(file, { interval: '1mo' }).warnings).toEqual([expect.stringContaining(date)]);
    expect(readPrices(file, { from: date }).warnings).toEqual([]);
  });
});

it.each([0.5, 1.3, 100])('a lone spike of %d times is pointed out, and dropped when asked', (factor) => {
  const file = csv(calm.with(60, scaled(calm[60], factor)));
  expect(readPrices(file).warnings).toEqual([
    expect.stringMatching(`^A lone spike on ${date}.*--exclude ${date} `),
  ]);
  expect(readPrices(file, { exclude: date })).toMatchObject({ bars: calm.toSpliced(60, 1), warnings: [] });
});

it('a change of units is pointed out, and converted without touching volumes', () => {
  const file = csv(calm.map((bar, i) => (i < 60 ? scaled(bar, 100) : bar)));
  expect(readPrices(file).warnings).toEqual([expect.stringContaining(`100-fold change of units on ${date}`)]);
  const [first] = readPrices(file, { splits: { [date]: 100 } }).bars;
  expect(first.close).toBeCloseTo(calm[0].close, 9);
  expect(first.volume).toBe(calm[0].volume);
});

const ticks = `time,price,volume
2024-03-07 09:30:01,10,1
2024-03-07 09:30:01,10.5,2
2024-03-07 09:30:01,10.5,2
2024-03-07 09:30:59,9.5,4
2024-03-07 09:30:59,10.25,8
2024-03-07 09:32:00,10.1,16
2024-03-08 15:59:59,10.2,32`;

describe('a range and exclusions', () => {
  const days = (options) => readPrices(index, options).bars.map(day);
  it('include both ends, and take a date as all of its day, month or year', () => {
    expect(days({ from: '2008-09-15', to: '2008-09-17' })).toEqual([
      '2008-09-15',
      '2008-09-16',
      '2008-09-17',
    ]);
    expect(days({ from: 2008, to: '2008' })).toHaveLength(253);
    expect(days({ from: '2008-10', to: '2008-10', exclude: '2008-10-02..2008-10-29, 20081031' })).toEqual([
      '2008-10-01',
      '2008-10-30',
    ]);
    expect(readPrices(ticks, { to: '2024-03-07' }).bars).toHaveLength(3);
    expect(readPrices(ticks, { to: '2024-03-07T09:30:59' }).bars).toHaveLength(2);
    expect(readPrices(index, { exclude: ['2008-10-04'] }).warnings).toEqual([
      'There is no row to exclude on 2008-10-04.',
    ]);
  });

  it.each([
    [{ from: '2021-01-01' }, /No bar is left from 2021-01-01.*2000-01-03 to 2020-04-17/],
    [{ from: '2010-01-01', to: '2009-01-01' }, /to must be 2010-01-01 or later/],
    [{ to: '2009-02-30' }, /to must be a date/],
    [{ splits: '2009-02-03' }, /splits must be/],
    [{ splits: '2009-02-03=0' }, /above 0/],
    [{ splits: 'IBM@2009-02-03=2' }, /"IBM", which is not among/],
    [{ exclude: '2009-02-03..2008' }, /EARLIER..LATER/],
    [{ interval: '1m' }, /no shorter than the bars.*"mo" months/],
  ])('refuse %j', (options, message) => expect(() => readPrices(index, options)).toThrow(message));
});

describe('longer bars', () => {
  it('take every trade and its volume, also those that share a time', async () => {
    const minutes = readPrices(ticks, { interval: '1m' });
    expect(minutes.warnings).toEqual([]);
    expect(rows(minutes)).toEqual([
      ['2024-03-07T09:30', 10, 10.5, 9.5, 10.25, 17],
      ['2024-03-07T09:32', 10.1, 10.1, 10.1, 10.1, 16],
      ['2024-03-08T15:59', 10.2, 10.2, 10.2, 10.2, 32],
    ]);
    const { read } = (await previewPrices(Buffer.from(ticks), { interval: '1d' }, unwatched)).preview;
    expect(read.ends.map(({ volume }) => volume)).toEqual([33, 32]);
  });

  it('count a repeated daily bar once', () => {
    const [week] = readPrices(csv([history[0], history[1], history[1]]), { interval: '1w' }).bars;
    expect(week.volume).toBe(history[0].volume + history[1].volume);
  });

  // From pandas: resample('W-MON', label='left', closed='left') and resample('MS').
  it('agree with pandas on the S&P 500', () => {
    const weeks = rows(readPrices(index, { interval: '1w' }));
    expect(weeks).toHaveLength(1059);
    expect(weeks[452]).toEqual([
      '2008-09-01T00:00',
      1287.829956,
      1303.040039,
      1217.22998,
      1242.310059,
      20070120000,
    ]);
    expect(rows(readPrices(index, { interval: '1mo', from: '2008-10', to: '2008-10' }))).toEqual([
      ['2008-10-01T00:00', 1164.170044, 1167.030029, 839.799988, 968.75, 159823030000],
    ]);
  });
});
