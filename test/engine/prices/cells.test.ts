import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readingsOf } from '../../../engine/prices/reader/number-text.ts';
import { readPriceFile } from '../../../engine/prices/reader/read-prices.ts';
import { closesOf, rowsOf } from './support.ts';

const dated = (dates: string[]) => `Date;Close\n${dates.map((date, at) => `${date};${100 + at}`).join('\n')}`;
const timesOf = (dates: string[]) =>
  rowsOf(dated(dates)).map(([time]) => `${time}`.replace(/(T00:00)?(:00)?\.000Z$/, ''));

describe('dates', () => {
  it.each([
    ...[
      '2024/3/17',
      '20240317',
      '17032024',
      '17.3.2024',
      '3/17/2024',
      '17-Mar-2024',
      '17MAR2024',
      'Mar 17, 2024',
      '17-Mar-24',
      '3/17/24',
    ],
    ...[
      'Sunday, March 17th, 2024',
      '17. März 2024',
      '17 mars 2024',
      '17 de marzo de 2024',
      'mar., 17 mar. 2024',
      '17 marca 2024',
    ],
    ...[
      '17 марта 2024 г.',
      '17 Mart 2024',
      '2024年3月17日',
      '2024년 3월 17일',
      '2024. 03. 17.',
      '２０２４/０３/１７',
      '2024/03/17(日)',
      '١٧/٠٣/٢٠٢٤',
    ],
    ...[
      '45368',
      '1710633600',
      '1710633600000',
      '1710633600000000',
      '1710633600000000000',
      '1710633600.0',
      '1.7106336e+09',
      "'2024-03-17",
    ],
  ])('%s', (date) => expect(timesOf([date])).toEqual(['2024-03-17']));

  it.each([
    ...[
      '2024-03-17T21:30Z',
      '2024-03-17 16:30:00-05:00',
      '2024-03-18T03:00:00+0530',
      '3/17/2024 9:30 PM',
      '3/17/2024 9:30:00\u202fp.m.',
    ],
    ...[
      '2024-03-17 17:30 EDT',
      '20240317 17:30:00 US/Eastern',
      '2024-03-17 22:30 Europe/Berlin',
      '17.03.2024 22:30:00.000 GMT+0100',
    ],
    ...[
      'Sun, 17 Mar 2024 21:30:00 GMT',
      'Sun Mar 17 21:30:00 UTC 2024',
      'Sun Mar 17 2024 22:30:00 GMT+0100 (Central European Standard Time)',
    ],
    ...[
      '20240317 213000',
      '20240317T213000Z',
      '202403172130',
      '20240317213000',
      '17.3.2024 21.30',
      '17/03/2024 21h30',
      '21:30 17/03/2024',
    ],
    ...[
      '2024/3/17 下午 09:30:00',
      '2024年3月17日 21時30分',
      '45368,8958333333',
      '17. März 2024 um 21:30 Uhr',
      'March 17, 2024 at 9:30 pm',
    ],
  ])('%s', (date) => expect(timesOf([date])).toEqual(['2024-03-17T21:30']));

  it('reads midnight and noon on a 12-hour clock', () => {
    expect(timesOf(['3/17/2024 12:00 AM', '3/17/2024 12:00 PM'])).toEqual(['2024-03-17', '2024-03-17T12:00']);
  });

  it.each(['2024-04', '202404', '04/2024', 'Apr-24', 'April 2024', '2024M04', '2024 Q2'])(
    'dates the period %s by its start',
    (date) => expect(timesOf([date])).toEqual(['2024-04-01']),
  );

  it('reads epoch milliseconds on both sides of 1970, and a change of unit', () => {
    expect(timesOf(['-252374400000', '86400000', '1710633600000'])).toEqual([
      '1962-01-02',
      '1970-01-02',
      '2024-03-17',
    ]);
    expect(timesOf(['1710633600000', '1710720000000000'])).toEqual(['2024-03-17', '2024-03-18']);
  });

  it('tells epoch seconds from a compact date and hour of the same length', () => {
    expect(timesOf(['1901145600', '1901750400'])).toEqual(['2030-03-31', '2030-04-07']);
    expect(timesOf(['2024031709', '2024031710'])).toEqual(['2024-03-17T09:00', '2024-03-17T10:00']);
  });

  it('takes the day/month order from one date far down the column', () => {
    const dates = Array.from({ length: 1200 }, (_, at) => `0${1 + (at % 9)}/0${1 + (at % 7)}/${1000 + at}`);
    expect(timesOf([...dates, '01/13/2300'])[7]).toBe('1007-08-01');
    expect(timesOf([...dates, '13/01/2300'])[7]).toBe('1007-01-08');
  });

  it('tells monthly bars over a year end by their spacing, and says so', () => {
    const dates = ['10/01/2023', '11/01/2023', '12/01/2023', '01/01/2024', '02/01/2024'];
    expect(timesOf(dates)[0]).toBe('2023-10-01');
    expect(readPriceFile(dated(dates)).warnings[0]).toMatch(/read as month\/day\/year/);
  });

  it('asks where days of one month are as likely as months of one year', () => {
    expect(() => timesOf([1, 2, 3, 4, 5, 6].map((n) => `0${n}/01/2024`))).toThrow(
      /day\/month order is ambiguous/,
    );
  });

  it('refuses a column that mixes orders, naming both lines', () => {
    expect(() => timesOf(['13/01/2024', '01/14/2024'])).toThrow(
      /"13\/01\/2024" on line 2, but "01\/14\/2024" on line 3/,
    );
  });

  it.each(['Mar 17', '2024-02-30', '2024-03-17 10:00 IST', '2024-03-17 25:00'])('refuses %s', (date) =>
    expect(() => timesOf([date])).toThrow(date),
  );

  it('refuses times that a spreadsheet has rounded', () => {
    expect(() => timesOf(['1.71E+12', '1.71E+12', '1.71E+12'])).toThrow(/lost their digits/);
  });
});

describe('numbers', () => {
  const priced = (prices: string[]) =>
    `Date\tClose\n${prices.map((price, at) => `2024-03-1${at}\t${price}`).join('\n')}`;

  it.each([
    ...[
      '1,234,567.5',
      '1.234.567,5',
      "1'234'567.50",
      '1’234’567.5',
      '1 234 567,5',
      '1\u00a0234\u202f567,50',
      '12,34,567.5',
      '1.2345675E+06',
    ],
    ...[
      '$1,234,567.50',
      '1.234.567,50 €',
      'R$ 1.234.567,50',
      'USD 1234567.5',
      '1234567,5 zł',
      'Rs. 12,34,567.50',
      '+1234567.5',
      '1.2345675M',
      '1234,5675K',
      '123.45675万',
    ],
  ])('%s', (price) => expect(closesOf(priced([price]))).toEqual([1_234_567.5]));

  it('settles 1,250 by the rest of the column, or asks', () => {
    expect(closesOf(priced(['1,250', '1,26']))).toEqual([1.25, 1.26]);
    expect(closesOf(priced(['1,250', '998']))).toEqual([1250, 998]);
    expect(closesOf(priced(['1.250', '0.998']))).toEqual([1.25, 0.998]);
    expect(() => closesOf(priced(['1,250', '1,260']))).toThrow(/--decimal/);
    expect(closesOf(priced(['1,250', '1,260']), { decimal: 'point' })).toEqual([1250, 1260]);
  });

  it.each(['0x10', '1,2,3', '12abc', '1e999', '1.5.2'])('drops and quotes %s', (price) => {
    const { bars, warnings } = readPriceFile(priced(['10.5', price, '11.5']));
    expect([...bars.close]).toEqual([10.5, 11.5]);
    expect(warnings[0]).toContain(`line 3 ("${price}")`);
  });
});

it('reads plain digits to the same bits as Number', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,10}(\.\d{1,10})?$/), (text) =>
      Object.is(readingsOf(text).point, Number(text)),
    ),
    { seed: 8, numRuns: 5000 },
  );
});
