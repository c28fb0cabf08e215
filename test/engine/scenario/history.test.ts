import { describe, expect, it } from 'vitest';
import { packBars } from '../../../engine/prices/packed-bars.ts';
import { fitModel, fitModels } from '../../../engine/prices/public.ts';
import { simulation } from '../../../engine/scenario/simulation.ts';
import { sliceBars } from '../../../engine/series/stocks.ts';
import { normalCdf } from '../../../engine/stats/distributions.ts';
import { sp500 } from '../prices/support.ts';
import { expectWithin, run } from './support.ts';

const index = sp500();
const data = packBars(index);
const file = { file: 'sp500.csv', paths: 1000 };
const notesOf = (spec: object, history = data) =>
  run({ ...file, paths: 10, ...spec }, history).notes.join('\n');

function withClose(change: (close: number, bar: number) => number) {
  const close = index.bars.close.map(change);
  return { close, data: packBars({ ...index, bars: { ...index.bars, close } }) };
}

it('continues a mean-reverting fit as the process that was fitted', () => {
  const { speed, logLevel, sigma } = fitModel(index.bars.close, 'mean-reverting').params;
  const mean = (logLevel - Math.log(index.bars.close.at(-1)!)) * -Math.expm1(-252 * speed);
  const variance = (sigma ** 2 * -Math.expm1(-504 * speed)) / (2 * speed);
  const expected = Math.expm1(mean + variance / 2);
  expect(expected).toBeCloseTo(0.0035, 4);
  const spec = { ...file, model: 'mean-reverting', years: 1, steps: 1, paths: 200_000 };
  expectWithin(run(spec, data).risk.meanReturn, expected, 0.0005);
  expect(run({ ...spec, paths: 1, params: { level: 1 } }, data).spec.params).not.toHaveProperty('levelType');
});

it('bootstraps whole blocks to the drift that was asked for', () => {
  const spec = { ...file, model: 'bootstrap', drift: 0.02, years: 1, steps: 1, paths: 100_000 };
  expectWithin(run(spec, data).risk.meanReturn, Math.expm1(0.02), 0.0006);
});

describe('a wrong price', () => {
  it.each(['garch', 'gbm', 'bootstrap'])('stops a %s scenario, which names its rows', (model) => {
    const glitched = withClose((close, bar) => (bar === 2000 ? 100 * close : close)).data;
    expect(() => run({ ...file, model }, glitched)).toThrow(/cannot be fitted.*2007-12-17.*2007-12-18/);
    expect(
      run({ ...file, model, exclude: ['2007-12-17'], steps: 2 }, glitched).history!.volatility,
    ).toBeCloseTo(0.2, 2);
  });

  it.each<[string, (bar: number) => boolean, number]>([
    ['a few rows', (bar) => bar >= 2000 && bar < 2003, 1],
    ['the first and last rows, and spikes', (bar) => bar % 638 === 0, 9],
  ])('in %s is mended by the dates that the refusal gives', (_, isWrong, entries) => {
    const glitched = withClose((close, bar) => (isWrong(bar) ? 100 * close : close)).data;
    let exclude = '';
    try {
      notesOf({}, glitched);
    } catch (error) {
      exclude = /add (\S+) to exclude/.exec(String(error))![1];
    }
    expect(exclude.split(',')).toHaveLength(entries);
    expect(run({ ...file, exclude, steps: 1 }, glitched).history!.volatility).toBeCloseTo(0.2, 2);
    expect(() => notesOf({ interval: '1d' }, glitched)).toThrow(/Leave out interval/);
  });

  it('that lasts is left behind with from', () => {
    const shifted = withClose((close, bar) => (bar >= 2000 ? close / 100 : close)).data;
    expect(() => notesOf({}, shifted)).toThrow(/set from \(--from\) to 2007-12-17/);
  });

  it('is found where the price seldom moves, or often changes its units', () => {
    const still = Array.from({ length: 23 }, (_, bar) => (bar > 3 && bar < 13 ? 14.55 : 0.1455));
    const flipping = withClose((close, bar) => (bar % 10 === 5 ? 100 * close : close)).close;
    for (const closes of [still, flipping]) expect(fitModel(closes, 'gbm').note).toMatch(/cannot be fitted/);
  });

  it('stops every fit, also in the last row', () => {
    const { close } = withClose((value, bar) => (bar === 5104 ? value / 100 : value));
    for (const fit of fitModels(close))
      expect(fit).toMatchObject({ status: 'not-converged', note: expect.stringMatching(/close 5,105/) });
  });

  it('is told from a crash, which only gets a note', () => {
    const crashed = withClose((close, bar) => (bar >= 2000 ? close / 2 : close)).data;
    expect(notesOf({}, crashed)).toMatch(/One move makes up \d+% of the variance: 2007-12-17/);
    expect(notesOf({})).not.toMatch(/variance/);
  });
});

describe('a drift fitted to one year', () => {
  const first = index.bars.time.indexOf(Date.UTC(2018, 11, 31));
  const year = packBars({ ...index, bars: sliceBars(index.bars, first, first + 253) });
  const spec = { ...file, years: 1, steps: 1, paths: 50_000 };

  it('has its error in a note, unless the drift is given or the horizon is short', () => {
    expect(notesOf({}, year)).toMatch(/1 year of prices: 26% ± 12%.*uncertainDrift/);
    expect(notesOf({ drift: 0.05 }, year)).not.toMatch(/±/);
    expect(notesOf({ steps: 1 }, year)).not.toMatch(/±/);
    expect(notesOf({ drift: 0.05, uncertainDrift: true }, year)).toMatch(/own drift from 5% ± 12%/);
    expect(notesOf({ driftError: 0.1 }, year)).toMatch(/changes nothing without uncertainDrift/);
  });

  it('is drawn anew for each path under uncertainDrift', () => {
    const certain = run(spec, year);
    const { drift, volatility } = certain.spec as { drift: number; volatility: number };
    const mean = drift - volatility ** 2 / 2;
    expectWithin(certain.risk.probabilityOfLoss, normalCdf(-mean / volatility), 0.001);
    const uncertain = run({ ...spec, uncertainDrift: true }, year);
    expectWithin(uncertain.risk.probabilityOfLoss, normalCdf(-mean / (Math.SQRT2 * volatility)), 0.0015);
    expect(run({ ...uncertain.spec, file: undefined }).risk).toEqual(uncertain.risk);
    expect(() => run({ uncertainDrift: true })).toThrow(/needs the drift’s error/);
  });
});

it('says what steps and volatility do to a file’s scenario, and can keep the fit', () => {
  expect(notesOf({ steps: 12 })).toMatch(/horizon: 12 bars, or 0.048 years/);
  expect(notesOf({ steps: 12, years: 1 })).not.toMatch(/horizon/);
  expect(notesOf({ model: 'garch', volatility: 0.3 })).toMatch(/drops the fit/);
  const fitted = run({ ...file, model: 'garch', steps: 2 }, data).spec;
  const kept = run({ ...file, model: 'garch', steps: 2, volatility: 0.3, keepFit: true }, data);
  expect(kept.spec).toEqual({ ...fitted, volatility: 0.3, keepFit: true });
  expect(kept.notes.join()).not.toMatch(/drops/);
  expect(kept.notes.join()).toMatch(/30% is the long-run level. Paths start at/);
});

it('states the bars in a year, and takes another figure', () => {
  expect(notesOf({})).toMatch(/252 bars/);
  const [usual, longer] = [undefined, 504].map((barsPerYear) =>
    run({ ...file, paths: 1, barsPerYear }, data),
  );
  expect(longer.spec.steps).toBe(504);
  expect(longer.spec.volatility! / usual.spec.volatility!).toBeCloseTo(Math.SQRT2, 4);
  expect(longer.lead!.stepTimes.at(-1)).toBe(usual.lead!.stepTimes.at(-1));
});

it.each([
  [{ touchLevel: 2000 }, []],
  [{ model: 'garch', touchLevel: 2000 }, []],
  [{ model: 'bootstrap' }, []],
  [{ option: { strike: 1 } }, [/fair value/]],
  [{ model: 'merton', touchLevel: 2000 }, [/touch/]],
  [{ model: 'mean-reverting' }, [/fitted model/]],
  [{ model: 'bootstrap', drift: 0 }, [/drift that was asked/]],
])('names the corrections that move %j', (spec, texts) => {
  const parsed = simulation.parse({ ...file, ...spec });
  const named = simulation.corrections!.filter((correction) => correction.moves(parsed, data));
  expect(named.map(({ text }) => text)).toEqual(texts.map((text) => expect.stringMatching(text)));
});
