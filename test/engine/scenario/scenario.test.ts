import { describe, expect, it } from 'vitest';
import { packBars } from '../../../engine/prices/packed-bars.ts';
import { logReturns } from '../../../engine/series/returns.ts';
import { pathMaker } from '../../../engine/scenario/paths.ts';
import { simulation } from '../../../engine/scenario/simulation.ts';
import { presentation } from '../../../engine/scenario/views/presentation.ts';
import { normalCdf, normalQuantile } from '../../../engine/stats/distributions.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { quantile } from '../../../engine/stats/quantile.ts';
import { sp500 } from '../prices/support.ts';
import { nodePool } from '../../../main/threads/node-pool.ts';
import { expectWithin, plan, run } from './support.ts';

const callOf = ({ option }: ReturnType<typeof run>) => ({
  value: option!.call,
  standardError: option!.standardErrors.call,
});

/** Black's formula, undiscounted. */
function blackCall(forward: number, strike: number, variance: number) {
  const d = (Math.log(forward / strike) + variance / 2) / Math.sqrt(variance);
  return forward * normalCdf(d) - strike * normalCdf(d - Math.sqrt(variance));
}

describe('geometric Brownian motion', () => {
  const [drift, volatility, years] = [0.03, 0.3, 2];
  const result = run({
    drift,
    volatility,
    years,
    steps: 4,
    paths: 300_000,
    touchLevel: 70,
    option: { strike: 110, rate: drift },
  });
  const [mean, sd] = [(drift - volatility ** 2 / 2) * years, volatility * Math.sqrt(years)];
  const growth = Math.exp(drift * years);

  it('values options as Black-Scholes does', () => {
    const call = blackCall(100 * growth, 110, sd ** 2) / growth;
    expectWithin(callOf(result), call, 0.07);
    expectWithin(
      { value: result.option!.put, standardError: result.option!.standardErrors.put },
      call - 100 + 110 / growth,
      0.05,
    );
  });

  it('has the lognormal fan and risks', () => {
    const { risk, ensemble } = result;
    expectWithin(risk.meanReturn, growth - 1, 0.001);
    expectWithin(risk.probabilityOfLoss, normalCdf(-mean / sd), 0.001);
    for (const level of ['0.95', '0.99'] as const) {
      const z = normalQuantile(1 - Number(level));
      expectWithin(risk.valueAtRisk[level], 1 - Math.exp(mean + sd * z), 0.002);
      expectWithin(
        risk.expectedShortfall[level],
        1 - (growth * normalCdf(z - sd)) / (1 - Number(level)),
        0.002,
      );
    }
    expect(ensemble.quantiles['0.975'][3] / (100 * Math.exp(mean + 1.959964 * sd))).toBeCloseTo(1, 1.8);
    expect(result.distributions.endPrice.shares.reduce((sum, share) => sum + share)).toBeCloseTo(0.996, 3);
  });

  it('counts touches between steps, as the reflection principle does', () => {
    const chance = (level: number) => {
      const [gap, side] = [Math.log(level / 100), level < 100 ? 1 : -1];
      return (
        normalCdf((side * (gap - mean)) / sd) +
        Math.exp((2 * mean * gap) / sd ** 2) * normalCdf((side * (gap + mean)) / sd)
      );
    };
    expectWithin(result.risk.probabilityOfTouch!, chance(70), 0.001);
    expectWithin(
      run({ drift, volatility, years, steps: 1, paths: 50_000, touchLevel: 150 }).risk.probabilityOfTouch!,
      chance(150),
      0.003,
    );
  });

  it('has error bars as wide as the spread between seeds', () => {
    const risks = Array.from({ length: 50 }, (_, seed) => run({ seed, steps: 3, paths: 3000 }).risk);
    for (const estimates of [
      risks.map((risk) => risk.valueAtRisk['0.95']),
      risks.map((risk) => risk.expectedShortfall['0.95']),
      risks.map((risk) => risk.drawdown['0.5']),
    ]) {
      const ratio =
        moments(estimates.map(({ value }) => value)).sd /
        moments(estimates.map(({ standardError }) => standardError)).mean;
      expect(Math.abs(ratio - 1)).toBeLessThan(0.3);
    }
  });

  it('is certain with no volatility', () => {
    const { risk, ensemble } = run({ volatility: 0, drift: -0.1, steps: 5, paths: 10 });
    expect(ensemble.mean[4]).toBeCloseTo(100 * Math.exp(-0.1), 9);
    expect(risk.valueAtRisk['0.95'].value).toBeCloseTo(1 - Math.exp(-0.1), 9);
    expect(risk.drawdown['0.5'].value).toBeCloseTo(1 - Math.exp(-0.1), 9);
  });
});

it('values a call as Merton’s series does', () => {
  const [rate, volatility, lambda, jumpMean, jumpSd] = [0.05, 0.2, 1.5, -0.1, 0.25];
  const jump = Math.exp(jumpMean + jumpSd ** 2 / 2);
  let [series, chance] = [0, Math.exp(-lambda)];
  for (let jumps = 0; jumps < 30; chance *= lambda / ++jumps) {
    series +=
      chance *
      blackCall(
        100 * Math.exp(rate - lambda * (jump - 1)) * jump ** jumps,
        95,
        volatility ** 2 + jumps * jumpSd ** 2,
      );
  }
  const result = run({
    model: 'merton',
    drift: rate,
    volatility,
    params: { lambda, jumpMean, jumpSd },
    steps: 3,
    paths: 300_000,
    option: { strike: 95, rate },
  });
  expectWithin(callOf(result), series * Math.exp(-rate), 0.06);
});

describe('Heston', () => {
  it('gives Lewis’s value', () => {
    const params = { v0: 0.04, kappa: 4, theta: 0.25, sigma: 1, rho: -0.5 };
    expectWithin(
      callOf(
        run({
          model: 'heston',
          drift: -0.01,
          steps: 25,
          paths: 200_000,
          params,
          option: { strike: 100, rate: 0.01 },
        }),
      ),
      16.070154917,
      0.08,
    );
  });

  // 2κθ is a twenty-fifth of σ². The value is from integrating the characteristic function with SciPy.
  it('stays accurate far from the Feller condition', () => {
    const params = { v0: 0.04, kappa: 0.5, theta: 0.04, sigma: 1, rho: -0.9 };
    expectWithin(
      callOf(
        run({
          model: 'heston',
          drift: 0,
          years: 10,
          steps: 10,
          paths: 50_000,
          params,
          option: { strike: 100 },
        }),
      ),
      13.08467,
      0.07,
    );
  });
});

it('gives the figures of the paths themselves, where it keeps only counts', () => {
  const result = run({ model: 'garch', params: { shocks: 't' }, steps: 520, paths: 20_000 });
  const maker = pathMaker(result);
  const [losses, drawdowns]: number[][] = [[], []];
  for (let path = 0; path < 20_000; path++) {
    let [position, peak, deepest] = [0, 0, 0];
    for (const value of maker.returnsOf(path))
      deepest = Math.max(deepest, (peak = Math.max(peak, (position += value))) - position);
    losses.push(-Math.expm1(position));
    drawdowns.push(-Math.expm1(-deepest));
  }
  const { risk } = result;
  expect(risk.meanReturn.value).toBeCloseTo(-moments(losses).mean, 10);
  expect(risk.drawdown.mean.value).toBeCloseTo(moments(drawdowns).mean, 10);
  expect(risk.drawdown['0.95'].value).toBeCloseTo(quantile(drawdowns, 0.95), 3.5);
  expect(risk.valueAtRisk['0.95'].value).toBeCloseTo(quantile(losses, 0.95), 3.5);
  expect(risk.expectedShortfall['0.99'].value).toBeCloseTo(
    moments(losses.sort((a, b) => b - a).slice(0, 200)).mean,
    4,
  );
});

it('is the same on a pool', async () => {
  const spec = { model: 'merton', steps: 101, paths: 100_000, touchLevel: 90, option: { strike: 100 } };
  const pool = nodePool(2);
  try {
    expect(simulation.json(await pool.run(plan(spec)))).toEqual(simulation.json(run(spec)));
  } finally {
    await pool.close();
  }
});

describe('with a history', () => {
  const index = sp500();
  const data = packBars(index);
  const file = { file: 'sp500.csv', paths: 2000 };

  it('continues it from the fit, and its filled-in spec repeats the run', () => {
    const result = run({ ...file, model: 'garch' }, data);
    expect(result.spec).toMatchObject({
      startPrice: 2874.560059,
      years: 1,
      steps: 252,
      params: { alpha: 0.123971, beta: 0.860837 },
    });
    // April 2020 was far wilder than the long run.
    expect(result.spec.params.startVolatility).toBeGreaterThan(2 * result.spec.volatility!);
    expect(new Date(result.lead!.stepTimes[0]).toISOString()).toBe('2020-04-20T00:00:00.000Z');
    expect(run(result.spec, data)).toEqual(result);
    expect(run({ ...result.spec, file: undefined }).risk).toEqual(result.risk);
    expect(presentation.svg(result, {})).toContain('not forecasts');
  });

  it('bootstraps whole blocks of its returns', () => {
    const returns = logReturns(index.bars.close);
    const result = run({ ...file, model: 'bootstrap', params: { blockSize: 4 }, steps: 8 }, data);
    const path = [...pathMaker(result).returnsOf(7)];
    for (const start of [0, 4]) {
      const at = returns.indexOf(path[start]);
      expect(path.slice(start, start + 4)).toEqual([...returns.subarray(at, at + 4)]);
    }
  });

  it('bootstraps to the mean that is asked for, in steps of several bars', () => {
    const result = run(
      {
        ...file,
        model: 'bootstrap',
        params: { blockSize: 1 },
        years: 1,
        steps: 12,
        drift: 0.1,
        paths: 20_000,
      },
      data,
    );
    expectWithin(result.risk.meanReturn, Math.expm1(0.1), 0.002);
    expect(result.ensemble.sd[11] / result.ensemble.mean[11]).toBeCloseTo(0.01254984 * Math.sqrt(252), 1.8);
  });
});

it.each([
  [{ paths: 10_000_001 }, /paths must be a whole number from 1 to 10,000,000/],
  [{ model: 'bootstrap' }, /needs a history/],
  [{ model: 'heston', params: { kapa: 1 } }, /Did you mean "kappa"/],
  [{ option: { rate: 0.01 } }, /option.strike/],
  [{ adjusted: true }, /file is not set/],
  [{ file: 'gone.csv' }, /needs the prices/],
])('refuses %j', (spec, message) => expect(() => run(spec)).toThrow(message));
