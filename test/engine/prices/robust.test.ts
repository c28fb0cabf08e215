import { describe, expect, it } from 'vitest';
import { importedStock } from '../../../engine/prices/imported-stock.ts';
import { fitModel, testRandomWalk } from '../../../engine/prices/public.ts';
import { gammaSampler } from '../../../engine/random/samplers/gamma.ts';
import { keyedStream, seedKey } from '../../../engine/random/stream.ts';
import { logPath } from '../../../engine/series/returns.ts';
import { mapColumns } from '../../../engine/series/stocks.ts';
import { statistics } from '../../../engine/series/views/statistics.ts';
import { sp500 } from './support.ts';

/** GARCH returns with a long-run variance of 1, and Student's t shocks if `df` is given. */
function garchReturns(count: number, path: number, alpha: number, beta: number, df?: number) {
  const stream = keyedStream(seedKey('robust'), path);
  const mixing = df && gammaSampler(df / 2, 2 / (df - 2));
  let variance = 1;
  return new Float64Array(count).map(() => {
    const value = Math.sqrt(variance / (mixing ? mixing.draw(stream) : 1)) * stream.normal();
    variance = 1 - alpha - beta + alpha * value * value + beta * variance;
    return value;
  });
}
const shareOf = <T>(items: T[], test: (item: T) => boolean) => items.filter(test).length / items.length;

describe('robust errors', () => {
  // From NumPy: the inverse Hessian and the scores of each log density by finite differences, at Meander's estimates.
  it.each([
    ['garch', [0.00011083, 4.9508e-7, 0.01325, 0.013383]],
    ['merton', [0.00014863, 0.00045203, 0.08715, 0.00049382, 0.0014719]],
    ['gbm', [0.00017565, 0.00031952]],
    ['mean-reverting', [0.00059912, 0.91849, 0.00031983]],
  ] as const)('of %s on the S&P 500 are those of an independent sandwich', (model, expected) => {
    const { robustErrors } = fitModel(sp500().bars.close, model);
    Object.values(robustErrors!).forEach((error, at) => expect(error / expected[at]).toBeCloseTo(1, 2));
  });

  it('cover GARCH’s alpha under t(5) shocks, where the usual ones do not and say so', () => {
    const fits = Array.from({ length: 80 }, (_, path) =>
      fitModel({ returns: garchReturns(2000, path, 0.1, 0.85, 5) }, 'garch'),
    );
    const coverage = (key: 'standardErrors' | 'robustErrors') =>
      shareOf(fits, (fit) => Math.abs(fit.params.alpha - 0.1) < 1.96 * fit[key]!.alpha);
    expect(coverage('standardErrors')).toBeLessThan(0.85);
    expect(coverage('robustErrors')).toBeGreaterThan(0.86);
    expect(shareOf(fits, ({ errorNote }) => errorNote !== undefined)).toBeGreaterThan(0.8);
    expect(fitModel({ returns: garchReturns(4000, 0, 0.1, 0.85) }, 'garch').errorNote).toBeUndefined();
  });
});

describe('the verdict of Ljung-Box', () => {
  it('rejects about 5% of uncorrelated returns whose volatility clusters', () => {
    const tests = Array.from(
      { length: 300 },
      (_, path) => testRandomWalk({ returns: garchReturns(2000, path, 0.2, 0.78) }).ljungBox,
    );
    expect(shareOf(tests, ({ pValue }) => pValue < 0.05)).toBeGreaterThan(0.45);
    expect(Math.abs(shareOf(tests, ({ verdict }) => verdict === 'rejected') - 0.05)).toBeLessThan(0.035);
    expect(tests.find(({ pValue, verdict }) => pValue < 0.05 && verdict === 'consistent')!.sentence).toMatch(
      /robust to clustering/,
    );
  });

  it('has a counterpart in the chart of autocorrelations, whose band holds 95% of them', () => {
    const outside = Array.from({ length: 30 }, (_, path) => {
      const close = logPath(garchReturns(2000, path, 0.2, 0.78)).map((value) => Math.exp(value / 100));
      const stock = importedStock(
        mapColumns((name) => (name === 'time' ? close.map((__, at) => at * 86_400_000) : close)),
        'A',
      );
      const { plots } = statistics({ spec: { type: 'prices' }, notes: [], stocks: [stock] }, { stock: 0 });
      return Number(/(\d+) of 30 lags/.exec(plots[2].description)![1]);
    });
    expect(outside.reduce((sum, count) => sum + count) / 900).toBeCloseTo(0.05, 1.3);
  });

  it('still sees correlation', () => {
    const returns = garchReturns(2000, 1, 0.1, 0.85).map(
      (value, at, all) => value + 0.2 * (all[at - 1] ?? 0),
    );
    expect(testRandomWalk({ returns }).ljungBox.verdict).toBe('rejected');
  });
});

it('says that the Hurst estimate shrinks', () => {
  expect(testRandomWalk({ returns: garchReturns(200, 1, 0, 0) }).hurst.sentence).toMatch(
    /shrinks towards 0.5/,
  );
});
