import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { priceModels, type PriceModelId } from '../../../engine/market/models/registry.ts';
import { generateMarketColumns, generateStock } from '../../../engine/market/public.ts';
import { simulation } from '../../../engine/market/simulation.ts';
import { mapColumns, type BarColumns } from '../../../engine/series/stocks.ts';
import { runHere } from '../../../engine/job/plan.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { barsOf, correlation, expectWithin, usual } from './support.ts';

const models = Object.keys(priceModels) as PriceModelId[];

/** The yearly volatility from an estimate of each bar's variance, given its log high, low and close over its open. */
function estimated(
  bars: BarColumns,
  perYear: number,
  variance: (h: number, l: number, c: number, i: number) => number,
) {
  const { open, high, low, close } = bars;
  const each = open.map((o, i) =>
    variance(Math.log(high[i] / o), Math.log(low[i] / o), Math.log(close[i] / o), i),
  );
  return Math.sqrt(moments(each).mean * perYear);
}

const parkinson = (h: number, l: number) => (h - l) ** 2 / (4 * Math.LN2);
const garmanKlass = (h: number, l: number, c: number) => 0.5 * (h - l) ** 2 - (2 * Math.LN2 - 1) * c * c;
const rogersSatchell = (h: number, l: number, c: number) => h * (h - c) + l * (l - c);

it('keeps every bar in order, whatever the options', () => {
  const options = fc.record({
    seed: fc.nat(),
    model: fc.constantFrom(...models),
    startPrice: fc.double({ min: -99, max: 99, noNaN: true }).map((power) => 10 ** power),
    drift: fc.double({ min: -100, max: 100, noNaN: true }),
    volatility: fc.oneof(fc.double({ min: 0, max: 20, noNaN: true }), fc.constantFrom(0.05, 0.3, 3)),
    interval: fc.constantFrom<number | string>(1, '1s', '7m', '1h', '1d', '3d', '1w', '1mo', '1y'),
    calendar: fc.constantFrom('continuous' as const, 'weekdays' as const),
    bars: fc.integer({ min: 1, max: 1500 }),
    events: fc.subarray([
      { type: 'crash', date: '2024-01-02', size: 0.99, recovery: '1w' },
      { type: 'volatility', date: '2024-01-01', factor: 100 },
      { type: 'split', date: '2024-01-03', ratio: 7 },
    ] as const as { type: 'split'; date: string }[]),
  });
  fc.assert(
    fc.property(options, (given) => {
      const { time, open, high, low, close, volume } = barsOf(given);
      const opensAtLastClose = given.calendar === 'continuous' && given.events.length === 0;
      return time.every(
        (_, i) =>
          low[i] > 0 &&
          low[i] <= Math.min(open[i], close[i]) &&
          Math.max(open[i], close[i]) <= high[i] &&
          high[i] < Infinity &&
          Number.isInteger(volume[i]) &&
          volume[i] > 0 &&
          Number.isInteger(time[i]) &&
          (i === 0 || (time[i] > time[i - 1] && (!opensAtLastClose || open[i] === close[i - 1]))),
      );
    }),
    { seed: 1, numRuns: 250 },
  );
});

describe('volatility from ranges', () => {
  it.each(Object.entries({ parkinson, garmanKlass, rogersSatchell }))(
    'is within a hundredth by %s',
    (_, estimator) => {
      expectWithin(
        estimated(barsOf({ bars: 100_000, drift: 0.045, startPrice: 1e30 }), 365.25, estimator),
        0.3,
        0.01,
      );
    },
  );

  it.each(models)('is within a twentieth for %s', (model) => {
    expectWithin(estimated(barsOf({ model, bars: 100_000, startPrice: 1e50 }), 365.25, parkinson), 0.3, 0.05);
  });

  it.each([5, 0.000008])('survives the rounding of minute bars priced at %d', (startPrice) => {
    expectWithin(
      estimated(barsOf({ startPrice, interval: '1m', bars: 20_000 }), 365.25 * 1440, parkinson),
      0.3,
      0.02,
    );
  });

  it('is whole on weekdays once the gaps are counted', () => {
    const bars = barsOf({ calendar: 'weekdays', bars: 50_000, drift: 0.045, startPrice: 1e30 });
    const gap = (i: number) => (i === 0 ? 0 : Math.log(bars.open[i] / bars.close[i - 1]) ** 2);
    expectWithin(
      estimated(bars, 252, (h, l, c, i) => garmanKlass(h, l, c) + gap(i)),
      0.3,
      0.01,
    );
    expectWithin(
      estimated(bars, 252, (_h, _l, _c, i) => gap(i)),
      0.3 * Math.sqrt(0.2),
      0.02,
    );
  });
});

it('trades more on larger moves', () => {
  const { open, close, volume } = barsOf({ bars: 20_000, startPrice: 1e20 });
  expect(
    correlation(
      volume,
      close.map((price, i) => Math.abs(Math.log(price / open[i]))),
    ),
  ).toBeGreaterThan(0.6);
});

it.each([
  [250, 2],
  [0.5, 4],
  [0.0008, 6],
  [0.000008, 8],
])('rounds prices near %d to %i decimals, and they still move', (startPrice, decimals) => {
  const { close } = barsOf({ startPrice, bars: 30 });
  expect(close.every((price) => Number(price.toFixed(decimals)) === price)).toBe(true);
  expect(close.some((price) => Number(price.toFixed(decimals - 1)) !== price)).toBe(true);
  expect(new Set(close).size).toBeGreaterThan(20);
});

it('says so when a price reaches its limit', () => {
  const spec = simulation.parse({ ...usual, symbol: 'UP', drift: 100, interval: '1y' });
  expect(runHere(simulation.run(spec)).notes).toEqual([expect.stringMatching(/1e100, and UP reached/)]);
});

it.each(models)('leaves earlier bars and stocks of %s unchanged when asked for more', (model) => {
  const options = {
    seed: 'more',
    model,
    startDate: '2024-01-01',
    calendar: 'weekdays',
    correlation: 0.4,
  } as const;
  const few = generateMarketColumns({ ...options, count: 2, bars: 1100 });
  const many = generateMarketColumns({ ...options, count: 4, bars: 2500 });
  expect(
    many
      .slice(0, 2)
      .map((stock) => ({ ...stock, bars: mapColumns((name) => stock.bars[name].slice(0, 1100)) })),
  ).toEqual(few);
});

it('gives a stock with its own seed the same bars wherever it stands', () => {
  const [, second] = generateMarketColumns({ seed: 5, stocks: [{}, { seed: 'own' }] });
  expect([...second.bars.close]).toEqual(generateStock({ seed: 'own' }).bars.map(({ close }) => close));
});
