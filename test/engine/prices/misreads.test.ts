import { describe, expect, it } from 'vitest';
import { readPriceFile } from '../../../engine/prices/reader/read-prices.ts';
import { readReturns } from '../../../engine/prices/reader/read-returns.ts';
import { readPriceSeries } from '../../../engine/prices/reader/read-series.ts';
import { closesOf, rowsOf } from './support.ts';

const days = ['2024-03-13', '2024-03-14', '2024-03-15', '2024-03-18'];
const closes = [100, 103, 101, 106];
const table = (heading: string, row: (close: number, at: number) => unknown[]) =>
  [heading, ...closes.map((close, at) => [days[at], ...row(close, at)].join())].join('\n');
const timesOf = (text: string, options = {}) => rowsOf(text, options).map(([time]) => time);
const midnights = (dates: string[]) => dates.map((date) => `${date}T00:00:00.000Z`);
const stamped = (stamps: unknown[]) =>
  `Date,Close\n${stamps.map((stamp, at) => `${stamp},${100 + at}`).join('\n')}`;
const warningsOf = (text: string, options = {}) => readPriceFile(text, options).warnings.join('\n');

describe('a daily bar keeps its trading date', () => {
  it.each([
    ['east', days.map((day) => `${day} 00:00:00+08:00`)],
    ['west', days.map((day) => `${day}T00:00:00-04:00`)],
    ['by name', days.map((day) => `${day} 00:00 Pacific/Auckland`)],
    ['across a change of clocks', days.map((day, at) => `${day} 00:00:00+0${at < 2 ? 0 : 1}:00`)],
    [
      'on a day with no midnight',
      days.map((day, at) => `${day} 0${at === 1 ? 1 : 0}:00:00-0${at ? 2 : 3}:00`),
    ],
  ])('%s', (_, stamps) => expect(timesOf(stamped(stamps))).toEqual(midnights(days)));

  const fortnight = [4, 5, 6, 7, 8, 11, 12, 13, 14, 15].map((day) => `2024-03-${`${day}`.padStart(2, '0')}`);
  it('stamped at an open that is still the day before in UTC', () =>
    expect(timesOf(stamped(fortnight.map((day) => `${day} 10:00+11:00`)))).toEqual(midnights(fortnight)));

  it('after its midnight was turned into an epoch', () => {
    const tokyo = stamped(fortnight.map((day) => Date.parse(`${day}T00:00+09:00`)));
    expect(timesOf(tokyo)).toEqual(midnights(fortnight));
    expect(warningsOf(tokyo)).toContain('2024-03-03 15:00 is 2024-03-04');
    const newYork = fortnight.map((day, at) => Date.parse(`${day}T00:00-0${at < 5 ? 5 : 4}:00`));
    expect(timesOf(stamped(newYork))).toEqual(midnights(fortnight));
  });

  it('whichever zone its midnight is written in', () => {
    const rewritten = (from: string, to: string) =>
      fortnight.map((day) => {
        const offset = -Date.parse(`1970-01-01T00:00${to}`);
        return new Date(Date.parse(`${day}T00:00${from}`) + offset).toISOString().replace('Z', to);
      });
    for (const stamps of [
      rewritten('+08:00', '+05:30'),
      rewritten('+08:00', '-05:00'),
      rewritten('Z', '-05:00'),
    ])
      expect(timesOf(stamped(stamps))).toEqual(midnights(fortnight));
  });

  it('but a market that trades on Sundays keeps them', () => {
    const stamps = [3, 4, 5, 6, 7].map((day) => `2024-03-0${day}T15:00:00+03:00`);
    expect(timesOf(stamped(stamps))).toEqual(stamps.map((stamp) => new Date(stamp).toISOString()));
  });

  it('but shorter bars keep their moments', () => {
    const stamps = ['13T00', '13T12', '14T00'].map((time) => `2024-03-${time}:00:00+08:00`);
    expect(timesOf(stamped(stamps))).toEqual(stamps.map((stamp) => new Date(stamp).toISOString()));
  });
});

describe('roles are held against the values', () => {
  it.each([
    ['날짜,종가,시가총액', (close: number) => [close, close * 1e9]],
    ['Date,Close,Open Orders', (close: number) => [close, 50 * close]],
    ['Date,Close,Record High', (close: number) => [close, 150]],
    ['Date,Close,Volume Weighted Price', (close: number) => [close, close + 0.5]],
    ['Date,Close,Net Foreign Volume', (close: number, at: number) => [close, at % 2 ? -900 : 700]],
  ])('%s has only a close', (heading, row) =>
    expect(rowsOf(table(heading, row))[0].slice(1)).toEqual([NaN, NaN, NaN, 100, NaN]),
  );

  it('says which column it passed over', () =>
    expect(warningsOf(table('Date,Close,Record High', (close) => [close, 150]))).toMatch(
      /not take Record High as the high/,
    ));

  it('asks when more than one column could be the price', () => {
    const text = table('Date,SP500,Consumer Price Index,Real Price', (close, at) => [
      close,
      12 + at,
      3 * close,
    ]);
    expect(() => closesOf(text)).toThrow('2 (SP500), 3 (Consumer Price Index), 4 (Real Price)');
    expect(closesOf(text, { symbol: 'SP500' })).toEqual(closes);
    expect(() => closesOf(table('Date,Days to Close,NAV', (close, at) => [9 - at, close]))).toThrow(
      /not clear/,
    );
    expect(() => closesOf(table('date,comp,realPrice', (close) => [close, 3 * close]))).toThrow(/not clear/);
    expect(() => closesOf(table('Date,Adj Close A,Adj Close B', (close) => [close, 3 * close]))).toThrow(
      /2 series/,
    );
  });

  it('takes the amount of a trade as its volume, but not the amount of a bar', () => {
    expect(rowsOf(table('time,price,amount', (close) => [close, 0.5]))[0][5]).toBe(0.5);
    expect(rowsOf(table('date,high,low,close,amount', (c) => [c + 1, c - 1, c, 9e6]))[0][5]).toBeNaN();
  });

  it('does not ask when the other words are a unit, or the high and low settle it', () => {
    expect(closesOf(table('Date,Share Price (USD),Earnings', (close, at) => [close, 5 + at]))).toEqual(
      closes,
    );
    expect(closesOf(table('Date,High,Low,Final Price,RSI', (c, at) => [c + 1, c - 1, c, 50 + at]))).toEqual(
      closes,
    );
  });

  it('takes tickers for tickers, even those that spell a role or line up as a bar', () => {
    for (const tickers of ['AAPL,C,MA,LOW', 'T,V,MSFT,O', 'DAX,SMI,CAC,FTSE']) {
      const text = table(`Date,${tickers}`, (close) => [1.5 * close, 2 * close, close, 1.2 * close]);
      expect(() => closesOf(text)).toThrow(/not clear/);
      expect(readPriceSeries(text, 'all').available).toEqual(tickers.split(','));
      expect(rowsOf(text, { symbol: tickers.split(',')[2] })[0].slice(1)).toEqual([NaN, NaN, NaN, 100, NaN]);
    }
  });

  it('finds a ticker that lists after hundreds of rows', () => {
    const rows = Array.from(
      { length: 500 },
      (_, at) => `${1600 + at}-01-01,${10 + at},${at < 498 ? '' : at}`,
    );
    const text = `date,OLD,NEW\n${rows.join('\n')}`;
    expect(closesOf(text, { symbol: 'NEW' })).toEqual([498, 499]);
    expect(() => closesOf(text)).toThrow('2 (OLD), 3 (NEW)');
  });

  it.each(['Date,Open,High,High Time,Low,Low Time,Close', ''])(
    "leaves the time of the day's high alone under %j",
    (heading) => {
      const text = table(heading, (close, at) => [
        close - 1,
        close + 2,
        `1${at}:05`,
        close - 2,
        '09:01',
        close,
      ]);
      expect(timesOf(text)).toEqual(midnights(days));
    },
  );

  it('reads a company that changes its name as one series', () => {
    const name = (at: number) => (at === 2 ? 'XD Acme' : 'Acme');
    expect(closesOf(table('日期,股票代码,名称,收盘价', (close, at) => ["'600001", name(at), close]))).toEqual(
      closes,
    );
    expect(warningsOf(table('Date,Name,Close', (close, at) => [name(at), close]))).toMatch(
      /name changes \(Acme, XD Acme\)/,
    );
    expect(() =>
      closesOf(table('Date,Name,Close', (close, at) => (at < 2 ? ['A', close] : ['B', 9 * close]))),
    ).toThrow(/2 series/);
  });
});

describe('returns', () => {
  const monthly =
    'Made from a database.\n\n,Mkt,RF\n192607, 2.5, 0.2\n192608, -3.5, 0.2\n192609, 1.5, 0.3\n192610, -99.99, 0.3\n';
  const first = { columns: { close: 'Mkt' } };

  it.each([
    '\n Annual Factors: January-December\n,Mkt,RF\n1927, 29.5, 3.1\n',
    '\n1927, 29.5, 3.1\n',
    '\n Equal Weighted\n,Mkt,RF\n192607, 9.5, 0.2\n',
    '\n,Small,Big\n192611, 9.5, 0.2\n',
  ])('stop where the table ends, before %j', (below) => {
    const { returns, warnings } = readReturns(monthly + below, first);
    expect([...returns]).toEqual([2.5, -3.5, 1.5]);
    expect(warnings).toContain('Read only the first table: another starts at line 9.');
  });

  it('go on after a page break', () =>
    expect([...readReturns(`${monthly}\nPage two\n,Mkt,RF\n192611, 9.5, 0.2\n`, first).returns]).toEqual([
      2.5, -3.5, 1.5, 9.5,
    ]));

  it('in percent are noticed, and converted when asked', () => {
    expect(readReturns(monthly, first).warnings.join()).toMatch(/look like percentages.*--percent/);
    expect(readReturns('0.01\n-0.02\n0.03').warnings).toEqual([]);
    const { returns } = readReturns(monthly, { ...first, percent: true });
    [1.025, 0.965, 1.015].forEach((growth, at) => expect(returns[at]).toBeCloseTo(Math.log(growth), 14));
    expect(readReturns('2.5%\n-1%', { percent: true }).returns[0]).toBeCloseTo(Math.log(1.025), 14);
  });

  it('are not taken for prices', () => {
    for (const text of [table('Date,SPY', (_, at) => [at % 2 ? -0.01 : 0.02]), '0.01\n-0.02\n0.03'])
      expect(() => closesOf(text)).toThrow(/returns, not prices.*add --returns/);
  });
});

describe('ordinary files', () => {
  it.each([
    '"Open" "Close"\n"2024-03-13" 99.5 100.5\n"2024-03-14" 100.5 103.5',
    '"Index","Adjusted"\n"2024-03-13","2024-03-13",100.5\n"2024-03-14","2024-03-14",103.5',
    '"Date","Close"\n"1",20240313,100.5\n"2",20240314,103.5',
    '"Close" "Date"\n"2" 100.5 "2024-03-13"\n"7" 103.5 "2024-03-14"',
    '             Open  Close\nDate                    \n2024-03-13   99.5  100.5\n2024-03-14  100.5  103.5',
    '            Close\nDate             \n2024-03-13  100.5\n2024-03-14  103.5',
    'Date\n2024-03-13    100.5\n2024-03-14    103.5\nName: Close, dtype: float64',
    '                       Date   Open  Close\n0 2024-03-13 00:00:00+09:00   99.5  100.5\n1 2024-03-14 00:00:00+09:00  100.5  103.5',
    'Price       Close         Open     \nTicker        AAA  BBB     AAA  BBB\nDate\n2024-03-13  100.5  7.5    99.5  7.1\n2024-03-14  103.5  7.6   100.5  7.5',
  ])('a heading that is short: %j', (text) =>
    expect(rowsOf(text, { symbol: 'AAA' }).map((row) => [row[0], row[4]])).toEqual([
      ['2024-03-13T00:00:00.000Z', 100.5],
      ['2024-03-14T00:00:00.000Z', 103.5],
    ]),
  );

  it('a printout says that it leaves rows out', () =>
    expect(warningsOf('            Close\n2024-03-13  100.5\n...           ...\n2024-09-13  103.5')).toMatch(
      /rows are missing at line 3/,
    ));

  it.each([
    'Time,Price\n20120201 000003660',
    'Time,Price\n20120201000003660',
    'Time,Price\n20120201 000003 6600000',
    'Date,Time,Price\n20120201,000003660',
  ])('milliseconds with no colons: %j', (start) =>
    expect(timesOf(`${start},1.3066`)).toEqual(['2012-02-01T00:00:03.660Z']),
  );

  it.each([
    [
      ['1871.09', '1871.1'],
      ['1871-09-01', '1871-10-01'],
    ],
    [
      ['1949', '1949.083333'],
      ['1949-01-01', '1949-02-01'],
    ],
  ])('years with a fraction: %j', (years, dates) =>
    expect(timesOf(stamped(years))).toEqual(midnights(dates)),
  );

  it('prices with no dates are numbered as weekdays', () => {
    const prices = [10.5, 11.5, 10.75, 12.5, 12.25, 13.5];
    for (const text of [
      prices.join('\n'),
      `Day,Close\n${prices.map((price, at) => `${at + 1},${price}`).join('\n')}`,
    ]) {
      expect(closesOf(text)).toEqual(prices);
      expect(timesOf(text).slice(4)).toEqual(midnights(['2000-01-07', '2000-01-10']));
      expect(warningsOf(text)).toMatch(/no dates.*weekdays/);
    }
    expect(closesOf('Close\n998.5\n1,012.05\n1,020.5')).toEqual([998.5, 1012.05, 1020.5]);
    expect(() => closesOf('1\n2\n3\n4\n5')).toThrow(/No column holds prices/);
    expect(closesOf('1,101.5\n2,102.5\n3,100.5')).toEqual([101.5, 102.5, 100.5]);
    expect(timesOf(stamped(days), { columns: { time: 'none' } })[0]).toBe('2000-01-03T00:00:00.000Z');
  });
});
