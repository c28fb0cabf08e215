import { describe, expect, it } from 'vitest';
import { generateStock } from '../../../engine/market/public.ts';
import { yearsWereMiscounted } from '../../../engine/prices/corrections.ts';
import { firstReleaseBarsPerYear } from '../../../engine/prices/first-release-years.ts';
import { importedStock } from '../../../engine/prices/imported-stock.ts';
import { packBars } from '../../../engine/prices/packed-bars.ts';
import { fitModel, lookAlike, readPrices, testRandomWalk } from '../../../engine/prices/public.ts';
import { keyedStream, seedKey } from '../../../engine/random/stream.ts';
import { toStock } from '../../../engine/series/objects.ts';
import { datedSeries, logPath } from '../../../engine/series/returns.ts';
import { mapColumns } from '../../../engine/series/stocks.ts';
import { statistics } from '../../../engine/series/views/statistics.ts';
import { run } from '../scenario/support.ts';
import { sp500 } from './support.ts';

const [minute, hour, day] = [60_000, 3_600_000, 86_400_000];
const monday = Date.UTC(2001, 0, 1);
const range = (count: number) => [...Array(count).keys()];
const days = (count: number, perWeek = 5) =>
  range(count).map((at) => monday + (7 * Math.floor(at / perWeek) + (at % perWeek)) * day);
const minutes = (dates: number[]) =>
  dates.flatMap((date) => range(390).map((at) => date + 14.5 * hour + at * minute));

type Keep = (at: number, time: number[]) => boolean;
const all: Keep = () => true;
const endsMonth: Keep = (at, time) =>
  new Date(time[at]).getUTCMonth() !== new Date(time[at + 1]).getUTCMonth();

function barsOf(time: number[], logPrices: Float64Array, keep: Keep) {
  const kept = range(time.length).filter((at) => keep(at, time));
  return mapColumns((name) =>
    Float64Array.from(kept, (at) => (name === 'time' ? time[at] : 100 * Math.exp(logPrices[at]))),
  );
}

/** A random walk with a yearly volatility of 0.2, seen at some of its times. */
function walk(time: number[], perYear: number, keep: Keep) {
  const returns = new Float64Array(time.length - 1);
  keyedStream(seedKey('trading time'), 1).fillNormal(returns, 0, 0.2 / Math.sqrt(perYear));
  return barsOf(time, logPath(returns), keep);
}

describe('a volatility of 0.2 is read back from', () => {
  it.each<[string, number[], number, Keep]>([
    ['one session of minute bars', minutes(days(1)), 252 * 390, all],
    ['monthly rows followed by daily ones', days(3500), 252, (at, time) => at > 2500 || endsMonth(at, time)],
    ['monthly rows and a few daily ones', days(9000), 252, (at, time) => at > 8800 || endsMonth(at, time)],
    ['daily rows followed by weekly ones', days(4000), 252, (at) => at < 400 || at % 5 === 4],
    ['a session and the start of the next', minutes(days(2)).slice(0, 420), 252 * 390, all],
    ['a session between two parts of one', minutes(days(3)).slice(300, 900), 252 * 390, all],
    ['a six-day week', days(2000, 6), 313, all],
    ['a six-day week of minute bars', minutes(days(18, 6)), 313 * 390, all],
    ['Mondays, Wednesdays and Fridays', days(3000), 252, (at) => (at % 5) % 2 === 0],
    ['daily rows with ten years missing', days(3500), 252, (at) => at < 500 || at > 3000],
    ['daily rows of which a third are missing', days(3000), 252, (at) => (at * at) % 17 > 2],
    ['all days of the week, with a long gap', days(3000, 7), 365.25, (at) => at < 500 || at > 2500],
    [
      'hourly bars followed by minute bars',
      minutes(days(200)),
      252 * 390,
      (at) => at >= 195 * 390 || (at % 390) % 60 === 0,
    ],
    [
      'daily rows followed by minute bars',
      minutes(days(200)),
      252 * 390,
      (at) => at >= 197 * 390 || at % 390 === 389,
    ],
  ])('%s', (_, time, perYear, keep) => {
    const bars = walk(time, perYear, keep);
    const columns = importedStock(bars, 'A');
    const stock = toStock(columns);
    const fit = fitModel(stock, 'gbm');
    const data = packBars({ bars, warnings: [] });
    const readings = [
      fit.yearly!.volatility,
      lookAlike(stock, fit).volatility,
      run({ file: 'a.csv', steps: 1, paths: 1 }, data).spec.volatility!,
      statistics({ spec: { type: 'prices' }, notes: [], stocks: [columns] }, { stock: 0 }).yearlyVolatility,
    ];
    for (const volatility of readings)
      expect(Math.abs(volatility / 0.2 - 1)).toBeLessThan(3 / Math.sqrt(2 * bars.time.length));
    expect(Math.abs((fit.yearly!.years * perYear) / (time.length - 1) - 1)).toBeLessThan(0.05);
    expect(testRandomWalk(stock).jarqueBera.pValue).toBeGreaterThan(0.001);
    expect(yearsWereMiscounted.moves({}, data)).toBe(true);
  });
});

it('fits mean reversion across a change of interval', () => {
  const stream = keyedStream(seedKey('trading time'), 2);
  const decay = Math.exp(-20 / 252);
  let gap = 0;
  const path = new Float64Array(12_000).map(
    () => (gap = gap * decay + 0.2 * Math.sqrt((1 - decay ** 2) / 40) * stream.normal()),
  );
  const bars = barsOf(days(12_000), path, (at, time) => at > 10_000 || endsMonth(at, time));
  const { yearly, standardErrors } = fitModel(toStock(importedStock(bars, 'A')), 'mean-reverting');
  expect(Math.abs(Number(yearly!.params.speed) - 20)).toBeLessThan(3 * 252 * standardErrors.speed);
  expect(252 * standardErrors.speed).toBeLessThan(2);
  expect(yearly!.volatility).toBeCloseTo(0.2, 1.7);
});

describe('evenly spaced rows are left as they are', () => {
  const generated = (settings: object) =>
    generateStock({ seed: 1, bars: 400, startDate: '2001-01-01', ...settings }).bars.map(({ time }) => time);
  it.each<[string, ArrayLike<number>, number]>([
    ['the S&P 500, with its closure of September 2001', sp500().bars.time, 252],
    ['a week’s festival', days(40).filter((_, at) => at < 12 || at > 18), 252],
    ['Sunday to Thursday', days(300).map((time) => time - day), 252],
    ['midnight in London', days(600).map((time, at) => time - (at % 260 > 100 ? hour : 0)), 252],
    [
      'sessions with a holiday and a half day',
      minutes(days(20)).filter((_, at) => at < 1000 || at >= 1560),
      252 * 390,
    ],
    [
      'sessions with a lunch break',
      minutes(days(20)).filter((_, at) => at % 390 < 120 || at % 390 >= 210),
      252 * 300,
    ],
    ['months, the last unfinished', [...generated({ interval: '1mo' }), Date.UTC(2034, 3, 9)], 12],
    ['month ends', days(5000).filter((_, at, time) => endsMonth(at, time)), 12],
    ['weeks', generated({ interval: '1w' }), 365.25 / 7],
    ['minutes from midnight', generated({ interval: '1m' }), 365.25 * 1440],
    ['a few hours around the clock', range(8).map((at) => monday + (9 + at) * hour), 365.25 * 24],
    ['hours of sessions', generated({ interval: '1h', calendar: 'weekdays' }), 252 * 7],
  ])('%s', (_, times, barsPerYear) => {
    const time = Float64Array.from(times);
    const series = datedSeries({ time, close: time.map((__, at) => 100 + (at % 3)) });
    expect(series.uneven).toBeUndefined();
    expect(series.barsPerYear).toBeCloseTo(barsPerYear, 6);
    expect(firstReleaseBarsPerYear(time)).toBeCloseTo(barsPerYear, 6);
  });
});

it('takes the bars in a year from the caller', () => {
  const rows = days(30).map((time, at) => `${new Date(time).toISOString()},${100 + ((at * at) % 7)}`);
  const stock = readPrices(['Date,Close', ...rows].join('\n'), { barsPerYear: 100 });
  const fit = fitModel(stock, 'gbm');
  expect(fit.yearly!.volatility).toBeCloseTo(10 * fit.params.sigma, 5);
  expect(lookAlike(stock, fit).volatility).toBe(fit.yearly!.volatility);
  const returns = [0.01, -0.02, 0.03, 0, 0.01];
  expect(fitModel({ returns }, 'gbm').yearly).toBeUndefined();
  expect(fitModel({ returns, barsPerYear: 5 }, 'gbm').yearly).toMatchObject({ years: 1, barsPerYear: 5 });
  expect(() => fitModel({ returns, barsPerYear: 0 }, 'gbm')).toThrow(/barsPerYear must be/);
});
