import { describe, expect, it } from 'vitest';
import { packBars } from '../../../engine/prices/packed-bars.ts';
import { normalCdf } from '../../../engine/stats/distributions.ts';
import { sp500 } from '../prices/support.ts';
import { expectWithin, run } from './support.ts';

const data = packBars(sp500());
const heston = { v0: 0.04, kappa: 2, theta: 0.06, sigma: 0.6, rho: -0.7 };
const merton = { lambda: 5, jumpMean: -0.1, jumpSd: 0.05 };

function expectFair(spec: object, call: number, put: number, largestError: number) {
  const fair = run(spec).option!.fair!;
  expectWithin({ ...fair, value: fair.call }, call, largestError);
  expectWithin({ ...fair, value: fair.put }, put, largestError);
}

describe('the fair value of an option', () => {
  // The first three are QuantLib 1.29's: AnalyticEuropeanEngine, AnalyticHestonEngine, and BatesEngine with a constant
  // variance. Regime is Lewis's integral of its characteristic function, and GARCH a million paths in NumPy.
  it.each([
    ['gbm', {}, 1, 6.81151, 9.18321],
    ['heston', heston, 12, 6.72112, 9.09282],
    ['merton', merton, 1, 11.19817, 13.56987],
    ['regime', {}, 1, 6.67479, 9.04649],
    ['garch', {}, 20, 6.632, 9.003],
  ])('under %s agrees with a reference, whatever the drift', (model, params, steps, call, put) => {
    const option = { strike: 105, rate: 0.04, dividendYield: 0.015 };
    expectFair({ model, params, steps, option, drift: 0.3, paths: 60_000 }, call, put, 0.09);
  });

  it('stands beside the expected payoffs, with a note where they differ', () => {
    const spec = { steps: 1, paths: 40_000, option: { strike: 100 } };
    const value = 100 * (2 * normalCdf(0.1) - 1);
    expectFair(spec, value, value, 0.06);
    expectFair({ ...spec, uncertainDrift: true, driftError: 0.3 }, value, value, 0.06);
    const { option, notes } = run(spec);
    expect(option!.call - option!.put).toBeCloseTo(100 * Math.expm1(0.05), 0.2);
    expect(notes).toEqual([expect.stringMatching(/expected payoffs.*not its price/)]);
    expect(
      run({ ...spec, drift: 0.02, option: { strike: 100, rate: 0.03, dividendYield: 0.01 } }).notes,
    ).toEqual([]);
  });

  it('holds where a few paths carry the mean, whose error bar gets a note', () => {
    const spec = { volatility: 1, years: 30, steps: 1, option: { strike: 120 } };
    const [sd, d] = [Math.sqrt(30), (Math.log(100 / 120) + 15) / Math.sqrt(30)];
    const call = 100 * normalCdf(d) - 120 * normalCdf(d - sd);
    expectFair(spec, call, call + 20, 0.1);
    const { risk, notes } = run(spec);
    expect(risk.meanReturn.note).toMatch(/too narrow/);
    expect(notes).toContain(risk.meanReturn.note);
    expect(run({ volatility: 0.6, steps: 1 }).notes).toEqual([]);
  });

  it.each(['mean-reverting', 'bootstrap'])('is declined by %s', (model) => {
    const { option, notes } = run(
      { model, file: 'sp500.csv', steps: 2, paths: 10, option: { strike: 2800 } },
      data,
    );
    expect(option).not.toHaveProperty('fair');
    expect(notes.join()).toMatch(/no sound fair value/);
  });
});

describe('the chance of a touch', () => {
  const touch = (spec: object, history?: Uint8Array) => run(spec, history).risk.probabilityOfTouch!;

  // Heston's is from QuantLib's FdHestonBarrierEngine. The others solve the backward equation by finite differences.
  it.each([
    [
      { model: 'mean-reverting', params: { speed: 50 }, drift: 0, years: 10, touchLevel: 92, paths: 3000 },
      0.1265,
    ],
    [{ model: 'mean-reverting', params: { speed: 4 }, drift: 0, touchLevel: 85 }, 0.1994],
    [{ model: 'mean-reverting', params: { speed: 5000 }, drift: 0, touchLevel: 99.1, paths: 2000 }, 0.2683],
    [{ model: 'merton', params: merton, touchLevel: 70, paths: 60_000 }, 0.2501],
    [{ model: 'heston', params: heston, touchLevel: 80 }, 0.2943],
  ])('in one step of %j is the true one', (spec, expected) => {
    const { value, standardError } = touch({ ...spec, steps: 1 });
    expect(standardError).toBeLessThan(0.007);
    expect(Math.abs(value - expected)).toBeLessThan(3.5 * standardError + 0.002);
  });

  it.each(['merton', 'heston', 'garch', 'regime', 'mean-reverting', 'bootstrap'])(
    'under %s does not depend on the steps',
    (model) => {
      const spec = { model, file: 'sp500.csv', years: 1, touchLevel: 2500, paths: 200 };
      const [coarse, fine] = [1, 50].map((steps) => touch({ ...spec, steps }, data).value);
      expect(coarse).toBeGreaterThan(0.1);
      expect(coarse).toBeCloseTo(fine, 12);
    },
  );

  it('under countless tiny jumps is that of a diffusion', () => {
    const params = { lambda: 40_000, jumpMean: 0, jumpSd: 0.001 };
    const spec = {
      model: 'merton',
      params,
      volatility: 0,
      drift: 0.02,
      touchLevel: 85,
      steps: 1,
      paths: 1500,
    };
    expectWithin(touch(spec), 2 * normalCdf(Math.log(0.85) / 0.2), 0.014);
  });
});
