import { describe, expect, it } from 'vitest';
import { generateStock } from '../../../engine/market/public.ts';
import { cadenceOf } from '../../../engine/series/cadence.ts';
import { historyOf } from '../../../engine/prices/fit/fit-models.ts';
import {
  fitModel,
  fitModels,
  lookAlike,
  resemblance,
  testRandomWalk,
} from '../../../engine/prices/public.ts';
import { packBars, unpackPrices } from '../../../engine/prices/packed-bars.ts';
import { seriesOf } from '../../../engine/series/returns.ts';
import { summarise } from '../../../engine/prices/summary.ts';
import { qqPlot } from '../../../engine/prices/views/qq-plot.ts';
import { keyedStream, seedKey } from '../../../engine/random/stream.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { sp500 } from './support.ts';

const index = sp500();
const closes = index.bars.close;
const history = historyOf(seriesOf(closes));

function expectNear(
  actual: Readonly<Record<string, number>>,
  expected: Record<string, number>,
  tolerance: number,
) {
  for (const [name, value] of Object.entries(expected))
    expect(Math.abs(actual[name] / value - 1), name).toBeLessThan(tolerance);
}

function normals(count: number, path: number) {
  const values = new Float64Array(count);
  keyedStream(seedKey('fits'), 5, path).fillNormal(values);
  return values;
}

function autoregressive(count: number, phi: number, path: number) {
  let last = 0;
  return normals(count, path).map((shock) => (last = phi * last + shock));
}

// Expected values are from R 4.2.2: fGarch, nlminb with optimHess on the Poisson mixture, lm and Box.test.
describe('the S&P 500', () => {
  const fits = fitModels(closes);

  it('has the moments and test statistics that R gives', () => {
    expectNear(
      summarise(history),
      {
        mean: 0.0001333743,
        sd: 0.01254984,
        skewness: -0.3679869,
        kurtosis: 14.23652,
        maxDrawdown: 0.5677539,
      },
      1e-6,
    );
    const tests = testRandomWalk(closes);
    const statistics = Object.fromEntries(
      Object.entries(tests).map(([name, { statistic }]) => [name, statistic]),
    );
    expectNear(
      statistics,
      { ljungBox: 95.8745, jarqueBera: 26966.34, ljungBoxSquares: 5219.743933, varianceRatio: 0.815241874 },
      1e-6,
    );
    expect(tests.varianceRatio.pValue).toBeCloseTo(0.011708814, 8);
  });

  it('has the fits that R gives, ranked by AIC', () => {
    const [garch, merton, gbm, reverting] = fits;
    expect(fits.map(({ model }) => model)).toEqual(['garch', 'merton', 'gbm', 'mean-reverting']);
    expectNear(
      garch.params,
      { mu: 0.0593926e-2, omega: 0.0220754e-4, alpha: 0.123971, beta: 0.860837 },
      1e-4,
    );
    expectNear(
      merton.params,
      {
        mu: 0.0972717e-2,
        sigma: 0.576039e-2,
        lambda: 0.4487261,
        jumpMean: -0.1870496e-2,
        jumpSd: 1.5777046e-2,
      },
      1e-4,
    );
    expectNear(
      merton.standardErrors,
      { mu: 0.01384e-2, sigma: 0.0251e-2, lambda: 0.04862, jumpMean: 0.04333e-2, jumpSd: 0.0783e-2 },
      1e-3,
    );
    expect(merton.aic).toBeCloseTo(10 - 2 * 15928.89285, 3);
    expectNear(gbm.params, { mu: 0.0001333743, sigma: 0.01254984 * Math.sqrt(5103 / 5104) }, 1e-6);
    expectNear(reverting.params, { speed: 2.979610334e-4, logLevel: 7.757638759 }, 1e-6);
    expect(reverting.logLikelihood).toBeCloseTo(15103.9681, 3);
    expect(reverting.note).toMatch(/by chance/);
  });

  it('takes returns in their own unit', () => {
    const { params } = fitModel({ returns: history.returns.map((value) => 100 * value) }, 'garch');
    expectNear(params, { mu: 0.0593926, omega: 0.0220754, alpha: 0.123971, beta: 0.860837 }, 1e-4);
  });

  it('lies nearer the line of a Q-Q plot under Merton than under GBM', () => {
    const [merton, gbm] = [fits[1], fits[2]].map((fit) => {
      const points = qqPlot(history, fit).layers.find((layer) => layer.kind === 'points')!;
      return Math.max(...Array.from(points.y, (y, at) => Math.abs(y - points.x[at])));
    });
    expect(gbm).toBeGreaterThan(5);
    expect(merton).toBeLessThan(1.5);
  });
});

describe('a look-alike', () => {
  const calendar = {
    calendar: 'weekdays',
    startDate: '1990-01-01',
    bars: 6000,
    startPrice: 5000,
    volatility: 0.25,
  } as const;

  it.each([
    ['gbm', {}],
    ['merton', { lambda: 20, jumpMean: -0.02, jumpSd: 0.05 }],
    ['garch', { alpha: 0.1, beta: 0.85 }],
    ['mean-reverting', { speed: 8, level: 1.5 }],
  ] as const)('gets back the settings of a %s stock', (model, params) => {
    const stock = generateStock({ ...calendar, seed: 3, model, params, drift: 0 });
    const fit = fitModel(stock, model);
    const spec = lookAlike(stock, fit);
    expect(spec).toMatchObject({
      model,
      bars: 6000,
      interval: '1d',
      calendar: 'weekdays',
      startDate: '1990-01-01',
    });
    expectNear({ volatility: spec.volatility }, { volatility: 0.25 }, 0.06);
    expectNear(spec.params as Record<string, number>, params, 0.3);
    expect(Math.abs(spec.drift)).toBeLessThan(0.2);
  });

  it.each([
    [{ interval: '1d' }, 365.25],
    [{ interval: '1h' }, 365.25 * 24],
    [{ interval: '1w' }, 365.25 / 7],
    [{ interval: '1mo' }, 12],
    [{ interval: '1d', calendar: 'weekdays' }, 252],
    [{ interval: '30m', calendar: 'weekdays', hours: '08:00-16:30' }, 252 * 17],
  ] as const)('finds the calendar %j', (settings, barsPerYear) => {
    const { bars } = generateStock({ ...settings, seed: 1, bars: 300, startDate: '2001-01-01' });
    const cadence = cadenceOf(Float64Array.from(bars, ({ time }) => time));
    expect(cadence).toMatchObject(settings);
    expect(cadence.barsPerYear).toBeCloseTo(barsPerYear, 6);
  });
});

describe('standard errors', () => {
  const samples = 60;
  it.each([
    [
      'garch',
      'alpha',
      (path: number) => {
        let variance = 1;
        return normals(1500, path).map((shock) => {
          const value = Math.sqrt(variance) * shock;
          variance = 0.1 + 0.2 * value * value + 0.7 * variance;
          return value;
        });
      },
    ],
    [
      'mean-reverting',
      'speed',
      (path: number) => autoregressive(1500, 0.6, path).map((value, at, all) => value - (all[at - 1] ?? 0)),
    ],
  ] as const)('of %s match the spread of its estimates', (model, name, simulate) => {
    const fits = Array.from({ length: samples }, (_, path) => fitModel({ returns: simulate(path) }, model));
    for (const param of [name, ...Object.keys(fits[0].params).slice(-1)]) {
      const ratio =
        moments(fits.map(({ params }) => params[param])).sd /
        moments(fits.map(({ standardErrors }) => standardErrors[param])).mean;
      expect(Math.abs(ratio - 1), param).toBeLessThan(0.3);
    }
  });
});

describe('a fit that cannot be trusted says so', () => {
  it('with too little data', () => {
    expect(fitModel(closes.slice(0, 50), 'garch')).toMatchObject({
      status: 'too-little-data',
      aic: NaN,
      note: expect.stringMatching(/needs 100.*49/),
    });
    expect(fitModels(closes.slice(0, 10)).map(({ status }) => status)).toEqual([
      'converged',
      ...Array(3).fill('too-little-data'),
    ]);
    expect(testRandomWalk([1, 2]).hurst.verdict).toBe('too-little-data');
    expect(resemblance(closes.slice(0, 50))).toBeUndefined();
  });

  it('with no maximum', () => {
    const stale = normals(600, 1).map((value, at) => (at % 2 ? value : 0));
    expect(fitModel({ returns: stale }, 'merton')).toMatchObject({ status: 'not-converged', aic: NaN });
    const explosive = normals(200, 2).map((value, at) => value + at / 10);
    expect(fitModel({ returns: explosive }, 'mean-reverting').note).toMatch(/did not converge.*no pull/);
  });

  it('with prices that are constant or impossible', () => {
    expect(() => fitModels(Array(200).fill(5))).toThrow(/no randomness/);
    expect(() => fitModels([1, 2, -3])).toThrow(/closes.2 must be a number above 0/);
  });
});

describe('tests of a random walk', () => {
  it('each reject about 5% of random walks', () => {
    const results = Array.from({ length: 600 }, (_, path) =>
      Object.values(testRandomWalk({ returns: normals(512, path) })),
    );
    results[0].forEach(({ label }, test) => {
      const rate = results.filter((result) => result[test].verdict === 'rejected').length / results.length;
      expect(Math.abs(rate - 0.05), label).toBeLessThan(0.03);
    });
  });

  it('see momentum and reversion, and tell which', () => {
    const trending = testRandomWalk({ returns: autoregressive(4000, 0.5, 1) });
    // 1 + 2 Σ (1 − k/5) 0.5^k
    expect(trending.varianceRatio.statistic).toBeCloseTo(2.225, 0);
    expect([trending.varianceRatio.sentence, trending.hurst.sentence].join()).toMatch(/faster.*above 0.5/);
    const reverting = testRandomWalk(autoregressive(4000, 0.7, 2).map(Math.exp));
    expect([reverting.varianceRatio.sentence, reverting.hurst.sentence].join()).toMatch(
      /more slowly.*below 0.5/,
    );
  });
});

describe('resemblance', () => {
  it('names the model of series made apart from it, and is surer of longer ones', () => {
    const jumpy = normals(600, 5).map((value, at) => (at % 37 === 0 ? 6 * value : value));
    const found = [
      { returns: normals(600, 4) },
      { returns: jumpy },
      closes.slice(-601),
      autoregressive(601, 0.9, 6).map(Math.exp),
    ].map((series) => resemblance(series)!);
    expect(found.map(({ model }) => model)).toEqual(['gbm', 'merton', 'garch', 'mean-reverting']);
    expect(found[0]).toMatchObject({ length: 600, learnedFrom: 600, testedOn: 400 });
    expect(found[0].accuracy).toBeGreaterThan(0.85);
    expect(resemblance(closes.slice(-101))!.accuracy).toBeLessThan(found[0].accuracy - 0.1);
  });
});

describe('packed bars', () => {
  const small = {
    bars: { time: [1, 2], open: [NaN, 2], high: [3, 3], low: [1, 1], close: [2, 2.5], volume: [0, NaN] },
    symbol: 'É',
    warnings: ['w'],
  };
  const pack = (change = {}) =>
    packBars({
      ...small,
      bars: Object.fromEntries(
        Object.entries({ ...small.bars, ...change }).map(([name, values]) => [
          name,
          Float64Array.from(values as number[]),
        ]),
      ) as typeof index.bars,
    });

  it('keep their layout, and read back at any offset', () => {
    expect(Buffer.from(pack().subarray(0, 24)).toString('hex')).toBe(
      '4d424152' + '01000000' + '02000000' + '20000000' + '000000000000f03f',
    );
    const { bars, ...rest } = unpackPrices(Uint8Array.of(0, ...pack()).subarray(1)).series[0];
    expect({
      ...rest,
      bars: Object.fromEntries(Object.entries(bars).map(([name, values]) => [name, [...values]])),
    }).toEqual(small);
  });

  it('are refused when damaged', () => {
    for (const bytes of [
      new Uint8Array(3),
      pack().subarray(0, 100),
      pack().with(8, 200),
      pack().with(-1, 0),
      pack({ time: [2, 2] }),
      pack({ close: [2, NaN] }),
      pack({ low: [-1, 1] }),
    ]) {
      expect(() => unpackPrices(bytes)).toThrow(/damaged/);
    }
    expect(() => unpackPrices(pack().with(4, 3))).toThrow(/later release/);
  });
});

it('keeps Merton’s likelihood on a series long enough to be grouped', () => {
  const jumps = normals(60_000, 91);
  const returns = normals(60_000, 90).map((z, i) => 0.01 * z * (jumps[i] > 1.5 ? 3 : 1));
  const { params, logLikelihood, status } = fitModel({ returns }, 'merton');
  const { mu, sigma, lambda, jumpMean, jumpSd } = params;
  const density = (value: number) => {
    let sum = 0;
    for (let k = 0, chance = Math.exp(-lambda); k < 12; chance *= lambda / ++k) {
      const variance = sigma ** 2 + k * jumpSd ** 2;
      sum +=
        (chance * Math.exp(-((value - mu - k * jumpMean) ** 2) / (2 * variance))) /
        Math.sqrt(2 * Math.PI * variance);
    }
    return sum;
  };
  expect(status).toBe('converged');
  expect(logLikelihood).toBeCloseTo(
    returns.reduce((sum, value) => sum + Math.log(density(value)), 0),
    2,
  );
});

it('reads a fit by name, whatever the order of its keys', () => {
  const stock = generateStock({ model: 'garch', bars: 600, seed: 1 });
  const history = historyOf(seriesOf(Float64Array.from(stock.bars, ({ close }) => close)));
  const fits = fitModels(stock).filter(({ status }) => status === 'converged');
  expect(fits.map(({ model }) => model)).toContain('garch');
  for (const fit of fits) {
    const sorted = { ...fit, params: Object.fromEntries(Object.entries(fit.params).sort()) };
    expect(lookAlike(stock, sorted)).toEqual(lookAlike(stock, fit));
    expect(qqPlot(history, sorted)).toEqual(qqPlot(history, fit));
    if (fit.model === 'garch') expect(lookAlike(stock, sorted).params.alpha).toBeCloseTo(fit.params.alpha, 5);
    expect(() => lookAlike(stock, { ...fit, params: {} })).toThrow(/params\.\w+/);
  }
});
