import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { generateStock, type StockOptions } from '../../../engine/market/public.ts';
import { simulation } from '../../../engine/market/simulation.ts';
import { isoWriter } from '../../../engine/series/time/iso-writer.ts';
import { runHere } from '../../../engine/job/plan.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { barsOf, expectWithin, returnsOf, usual } from './support.ts';

const datesOf = (options: StockOptions) =>
  generateStock({ bars: 4, ...options }).bars.map(({ date }) => date.replace(/(T00:00)?:00.000Z/, ''));

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

describe('a start date', () => {
  it.each([
    ['Jan 5, 2024', '2024-01-05'],
    ['Sept. 5th 2024', '2024-09-05'],
    ['March 2024', '2024-03-01'],
    ['5 January 2024, 9:30 PM', '2024-01-05T21:30'],
    ['05-Jan-2024 12:15am', '2024-01-05T00:15'],
    ['2024/1/5', '2024-01-05'],
    ['2024-01-05 09:30:00 UTC', '2024-01-05T09:30'],
    ['Fri, 05 Jan 2024 09:30:00 GMT', '2024-01-05T09:30'],
    ['Fri Jan 05 2024 09:30:00 GMT-0500 (Eastern Standard Time)', '2024-01-05T14:30'],
  ])('may be written %s, in any zone', (startDate, date) => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    expect(datesOf({ startDate, bars: 1 })).toEqual([date]);
  });

  it.each([
    '01/05/2024',
    'Feb 30, 2024',
    'Smarch 5, 2024',
    'Jan 5, 2024 13:00 pm',
    'Jan 5, 2024 9:30 IST',
    '2024/1/555',
  ])('is refused as %s', (startDate) =>
    expect(() => datesOf({ startDate })).toThrow(/^startDate must be a date/),
  );
});

describe('the continuous calendar', () => {
  it('keeps the day of the month where it can', () => {
    expect(datesOf({ startDate: '2024-01-31', interval: '1mo' })).toEqual([
      '2024-01-31',
      '2024-02-29',
      '2024-03-31',
      '2024-04-30',
    ]);
    expect(datesOf({ startDate: '2024-02-29', interval: '2y', bars: 3 })).toEqual([
      '2024-02-29',
      '2026-02-28',
      '2028-02-29',
    ]);
  });

  it.each([
    ['1m', 60_000],
    ['1min', 60_000],
    ['5m', 300_000],
    ['4H', 14_400_000],
    ['1w', 604_800_000],
    [250, 250],
  ])('reads the interval %s', (interval, ms) => {
    const { bars, interval: reported } = generateStock({ interval, bars: 2 });
    expect([bars[1].time - bars[0].time, reported]).toEqual([ms, ms]);
  });

  it('takes no notice of the machine’s zone', () => {
    vi.stubEnv('TZ', 'Pacific/Auckland');
    expect(new Date(0).getTimezoneOffset()).not.toBe(0);
    expect(datesOf({ startDate: '2024-03-31 23:30', interval: '1mo', bars: 2 })).toEqual([
      '2024-03-31T23:30',
      '2024-04-30T23:30',
    ]);
    expect(datesOf({ startDate: '2024-03-31T23:30+0200', bars: 1 })).toEqual(['2024-03-31T21:30']);
  });

  it('records the start date that it used, which does not change the prices', () => {
    const runOn = (now: string) => {
      vi.setSystemTime(now);
      return runHere(simulation.run(simulation.parse({ seed: 1, bars: 3, interval: '1mo' })));
    };
    const [first, later] = [runOn('2025-06-10T15:00Z'), runOn('2026-03-01T01:00Z')];
    expect(first.spec.startDate).toBe('2025-03-10');
    expect(simulation.parse(first.spec)).toEqual(first.spec);
    expect(later.stocks[0].bars.close).toEqual(first.stocks[0].bars.close);
  });
});

describe('the weekday calendar', () => {
  const calendar = 'weekdays';

  it.each([
    ['2024-01-04', '1d', ['2024-01-04', '2024-01-05', '2024-01-08', '2024-01-09']],
    ['1969-12-27', '1d', ['1969-12-29', '1969-12-30', '1969-12-31', '1970-01-01']],
    ['2024-01-06', '1w', ['2024-01-08', '2024-01-15', '2024-01-22', '2024-01-29']],
    ['2024-01-31', '1mo', ['2024-01-31', '2024-02-29', '2024-03-29', '2024-04-30']],
    [
      '2024-01-05T19:00',
      '1h',
      ['2024-01-05T19:30', '2024-01-05T20:30', '2024-01-08T14:30', '2024-01-08T15:30'],
    ],
  ])('steps from %s by %s', (startDate, interval, dates) => {
    expect(datesOf({ calendar, startDate, interval })).toEqual(dates);
  });

  it('gaps at the open and nowhere else, and a day has 1/252 of the yearly variance', () => {
    const bars = barsOf({ calendar, hours: '08:00-12:00', interval: '1h', bars: 80_000, startPrice: 1e20 });
    const gapHours = bars.time
      .filter((_, i) => i > 0 && bars.open[i] !== bars.close[i - 1])
      .map((time) => new Date(time).getUTCHours());
    expect([gapHours.length, ...new Set(gapHours)]).toEqual([19_999, 8]);
    expectWithin(moments(returnsOf(bars.close.filter((_, i) => i % 4 === 3))).variance, 0.09 / 252, 0.03);
  });
});

describe('events', () => {
  const options = { bars: 20, calendar: 'weekdays' } as const;
  const plain = barsOf(options);
  const ratios = (events: StockOptions['events'], column: 'close' | 'volume' = 'close') =>
    Array.from(barsOf({ ...options, events })[column], (value, i) =>
      Number((value / plain[column][i]).toFixed(3)),
    );
  const run = (length: number, value: number) => new Array<number>(length).fill(value);

  it('crashes on the next bar when the market is shut', () => {
    expect(ratios([{ type: 'crash', date: '2024-01-06', size: 0.3 }])).toEqual([
      ...run(5, 1),
      ...run(15, 0.7),
    ]);
  });

  it('recovers from a crash over the time given', () => {
    const events = [{ type: 'crash', date: '2024-01-02', size: 0.19, recovery: '2d' }] as const;
    expect(ratios(events)).toEqual([1, 0.81, 0.9, ...run(17, 1)]);
  });

  it('splits the price and multiplies the volume', () => {
    const events = [{ type: 'split', date: '2024-01-03', ratio: 4 }] as const;
    expect(ratios(events)).toEqual([1, 1, ...run(18, 0.25)]);
    expect(ratios(events, 'volume')).toEqual([1, 1, ...run(18, 4)]);
  });

  it('multiplies the volatility for the length of a spell', () => {
    const events = [{ type: 'volatility', date: '2024-01-08', factor: 3, duration: '1w' }] as const;
    const returns = returnsOf(barsOf({ interval: '1m', bars: 30_240, events }).close);
    const sdIn = (week: number) => moments(returns.subarray(week * 10_080, (week + 1) * 10_080 - 1)).sd;
    expectWithin(sdIn(1) / sdIn(0), 3, 0.04);
    expectWithin(sdIn(2) / sdIn(0), 1, 0.04);
  });

  it('touches only the symbols named, and notes an event that touches nothing', () => {
    const events = [
      { type: 'crash', date: '2024-01-01', size: 0.5, symbols: ['B'] },
      { type: 'split', date: '2030-01-01' },
      { type: 'crash', date: '2023-12-31' },
    ];
    const spec = simulation.parse({
      ...usual,
      volatility: 0,
      stocks: [{ symbol: 'A' }, { symbol: 'B' }],
      events,
    });
    const { stocks, notes } = runHere(simulation.run(spec));
    expect(stocks.map(({ bars }) => bars.close[99])).toEqual([1e6, 5e5]);
    expect(notes).toEqual([expect.stringContaining('2030-01-01'), expect.stringContaining('2023-12-31')]);
  });
});

it('writes dates as toISOString does', () => {
  const times = fc.tuple(fc.integer({ min: -8.6e15, max: 8.6e15 }), fc.integer({ min: -1e9, max: 1e9 }));
  fc.assert(
    fc.property(times, ([start, step]) => {
      const iso = isoWriter();
      return Array.from({ length: 50 }, (_, i) => start + i * step).every(
        (time) => iso(time) === new Date(time).toISOString(),
      );
    }),
    { seed: 1 },
  );
});
