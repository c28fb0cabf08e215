import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { keyedStream, seedKey } from '../../../engine/random/stream.ts';
import { chiSquaredTail } from '../../../engine/stats/distributions.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { walkCost } from '../../../engine/walks/cost.ts';
import { PivotTree } from '../../../engine/walks/pivot-tree.ts';
import type { WalkResult } from '../../../engine/walks/result.ts';
import { walkTheory } from '../../../engine/walks/theory.ts';
import { readPath } from './read-path.ts';
import { parse, run } from './run.ts';

// theory.test.ts checks the moments and end points of these models too.
const ids = ['cir', 'meander', 'excursion', 'hawkes', 'self-avoiding'];

const pathsOf = (result: WalkResult, axis = 0) =>
  Array.from({ length: result.kept }, (_, walk) =>
    readPath(result, axis, walk, new Float64Array(result.length)),
  );

function expectMean(values: number[], expected: number) {
  const { mean, sd, count } = moments(values);
  expect(Math.abs(mean - expected)).toBeLessThan((4 * sd) / Math.sqrt(count));
}

test('the numbers for seed 1', async () => {
  const specs = [
    ...ids.map((model) => ({ model })),
    { model: 'cir', params: { sigma: 3 } },
    { model: 'hawkes', params: { alpha: 1.2 } },
    { model: 'self-avoiding', dimensions: 3 },
  ];
  let pins = '';
  for (const spec of specs) {
    const { steps } = await run({ walks: 5, dimensions: 2, ...spec });
    const hash = steps.reduce((sum, axis) => sum.update(axis), createHash('sha256'));
    pins += `${JSON.stringify(spec)} ${steps[0][0]} … ${hash.digest('hex').slice(0, 16)}\n`;
  }
  await expect(pins).toMatchFileSnapshot('../../fixtures/walks/pinned-processes.txt');
});

test.each(ids)('%s takes a source and an ensemble, and refuses resample and compat', async (model) => {
  for (const source of ['default', 'alea']) {
    const spec = { model, source, walks: 20, steps: 9, dimensions: 2, initial: [1, 2] };
    const ends = pathsOf(await run(spec), 1).map((path) => path[8]);
    const { ensemble } = await run({ ...spec, output: 'ensemble' });
    expect(ensemble!.bands.mean[8]).toBeCloseTo(moments(ends).mean, 12);
  }
  expect(() => parse({ model, resample: true })).toThrow(/^resample/);
  expect(() => parse({ model, compat: 'randomwalker' })).toThrow(/compat|randomwalker/);
});

test.each([
  [{ model: 'cir', initial: -1 }, /^initial must be from 0/],
  [{ model: 'cir', params: { sigma: 1e200 } }, /^params.sigma/],
  // Each walk is within the limit, at 0.75 e²⁰ = 364 million events, but 25 of them are not.
  [{ model: 'hawkes', walks: 25, steps: 100, params: { alpha: 3 } }, /explodes.*Lower alpha, walks/],
  [{ model: 'hawkes', params: { alpha: 5 } }, /explodes/],
  [{ model: 'hawkes', params: { alpha: 5, mu: 1e-30 } }, /explodes/],
  [{ model: 'hawkes', params: { alpha: 1e300 } }, /explodes/],
  [{ model: 'hawkes', params: { mu: 1e9 } }, /^params.mu/],
  [{ model: 'self-avoiding', dimensions: 1 }, /^dimensions must be 2 or 3/],
  [{ model: 'self-avoiding', steps: 100_001 }, /at most 100,000/],
])('%j is refused', (spec, message) => expect(() => parse(spec)).toThrow(message));

describe('cir', () => {
  test.each([1, 40])('has the bond-pricing transform where Feller fails, in %d steps', async (steps) => {
    const [kappa, theta, sigma, initial, time] = [0.5, 0.04, 0.6, 0.03, 2];
    const params = { kappa, theta, sigma, deltaTime: time / steps };
    const paths = pathsOf(await run({ model: 'cir', walks: 5000, steps, initial, params }));
    expect(paths.every((path) => path.every((level) => level >= 0))).toBe(true);
    for (const u of [10, 1000]) {
      const base = 1 + (u * sigma ** 2 * (1 - Math.exp(-kappa * time))) / (2 * kappa);
      expectMean(
        paths.map((path) => Math.exp(-u * path[steps - 1])),
        base ** ((-2 * kappa * theta) / sigma ** 2) *
          Math.exp((-u * initial * Math.exp(-kappa * time)) / base),
      );
    }
  });

  test('with one degree of freedom, ends as a squared normal does', () => {
    const params = { kappa: 1, theta: 1, sigma: 2, deltaTime: 0.1 };
    const { density } = walkTheory(parse({ model: 'cir', steps: 3, initial: 9, params }))!.endPoint!;
    const [mean, variance] = [3 * Math.exp(-0.15), 1 - Math.exp(-0.3)];
    const normal = (x: number) =>
      Math.exp(-((x - mean) ** 2) / 2 / variance) / Math.sqrt(2 * Math.PI * variance);
    for (const root of [0.01, 1, 3, 5])
      expect((density(root ** 2) * 2 * root) / (normal(root) + normal(-root))).toBeCloseTo(1, 10);
  });

  test('with no noise, decays to its mean', async () => {
    const [path] = pathsOf(
      await run({ model: 'cir', walks: 1, steps: 10, initial: 3, params: { sigma: 0 } }),
    );
    expect(path[9]).toBeCloseTo(1 + 2 / Math.E, 12);
  });
});

test('a meander and an excursion stay above their start, and have their known areas', async () => {
  const spec = { walks: 4000, steps: 100, params: { deltaTime: 0.01 } };
  const area = (path: Float64Array) => (path.reduce((sum, value) => sum + value) - path[99] / 2) / 100;
  const meanders = pathsOf(await run({ model: 'meander', ...spec }));
  const excursions = pathsOf(await run({ model: 'excursion', ...spec }));
  expect(meanders.every((path) => path.every((value) => value > 0))).toBe(true);
  expect(excursions.every((path) => path.every((value, at) => (at < 99 ? value > 0 : value === 0)))).toBe(
    true,
  );
  expectMean(meanders.map(area), 0.75 * Math.sqrt(Math.PI / 2));
  expectMean(excursions.map(area), Math.sqrt(Math.PI / 8));
  // The second moment depends on how the steps hang together, not only on each one's law.
  expectMean(
    excursions.map((path) => area(path) ** 2),
    5 / 12,
  );
});

describe('hawkes', () => {
  const theoryOf = (params: object) =>
    walkTheory(parse({ model: 'hawkes', steps: 1, params: { deltaTime: 1, ...params } }))!;

  test('has the closed forms at and below the critical point', () => {
    const { mean, variance } = theoryOf({ mu: 2, alpha: 3, beta: 4 });
    expect(mean(5)).toBeCloseTo(8 * 5 - 6 * (1 - Math.exp(-5)), 10);
    expect(variance(101) - variance(100)).toBeCloseTo(2 / (1 - 3 / 4) ** 3, 8);
    for (const beta of [1, 1 + 1e-12]) {
      const critical = theoryOf({ mu: 1, alpha: 1, beta });
      expect(critical.mean(6)).toBeCloseTo(6 + 6 ** 2 / 2, 8);
      expect(critical.variance(6)).toBeCloseTo(6 + 1.5 * 6 ** 2 + (2 / 3) * 6 ** 3 + 6 ** 4 / 12, 7);
    }
  });

  test('has the same events at any time step', async () => {
    const ends = async (steps: number) =>
      pathsOf(await run({ model: 'hawkes', steps, params: { deltaTime: 16 / steps } })).map((path) =>
        path.at(-1),
      );
    expect(await ends(1)).toEqual(await ends(256));
  });

  test('warns of an explosion, and costs by the event', async () => {
    const explosive = { model: 'hawkes', params: { alpha: 1.5 } };
    expect((await run(explosive)).notes).toEqual([expect.stringContaining('without limit')]);
    expect((await run({ model: 'hawkes' })).notes).toEqual([]);
    const cost = (steps: number) => walkCost(parse({ ...explosive, steps })).milliseconds;
    expect(cost(300) / cost(200)).toBeCloseTo(Math.exp(5), -1);
  });
});

describe('self-avoiding', () => {
  /** Each step as one number, so that a site is the sum of the steps before it. */
  const packed = (axes: readonly Float64Array[]) =>
    Array.from(axes[0], (_, row) => axes.reduce((sum, axis) => 1000 * sum + axis[row], 0));
  const avoids = (steps: number[]) => {
    let site = 0;
    return new Set([0, ...steps.map((step) => (site += step))]).size === steps.length + 1;
  };

  test.each([
    [2, 6, 780],
    [3, 4, 726],
  ])('in %d-D, all walks of %d steps are equally likely', async (dimensions, steps, count) => {
    const moves = [1, -1, 1e3, -1e3, 1e6, -1e6].slice(0, 2 * dimensions);
    let all: number[][] = [[]];
    for (let step = 0; step < steps; step++)
      all = all.flatMap((walk) => moves.map((move) => [...walk, move])).filter(avoids);
    expect(all.length).toBe(count);
    const seen = new Map(all.map((walk) => [walk.join(), 0]));
    const made = packed((await run({ model: 'self-avoiding', dimensions, steps, walks: 6 * count })).steps);
    for (let row = 0; row < made.length; row += steps) {
      const key = made.slice(row, row + steps).join();
      seen.set(key, seen.get(key)! + 1);
    }
    expect(seen.size).toBe(count);
    const statistic = [...seen.values()].reduce((sum, times) => sum + (times - 6) ** 2 / 6, 0);
    expect(chiSquaredTail(statistic, count - 1)).toBeGreaterThan(1e-3);
  });

  test.each([2, 3])('in %d-D, a long walk never meets itself', async (dimensions) => {
    const steps = packed((await run({ model: 'self-avoiding', dimensions, steps: 499, walks: 1 })).steps);
    expect(steps.every((step) => [1, 1e3, 1e6].includes(Math.abs(step)))).toBe(true);
    expect(avoids(steps)).toBe(true);
  });

  // One long chain of pivots gives far more samples in the time than separate walks would.
  test.each([
    [2, 0.75],
    [3, 0.588],
  ])('in %d-D, the size grows with the exponent %d', (dimensions, exponent) => {
    const stream = keyedStream(seedKey(1));
    const [short, long] = [60, 480].map((steps) => {
      const tree = new PivotTree(steps, dimensions);
      const out = Array.from({ length: dimensions }, () => new Float64Array(steps));
      tree.straighten(0);
      let squares = 0;
      for (let attempt = -30_000; attempt < 100_000; attempt++) {
        tree.pivot(1 + stream.below(steps), stream.below(tree.symmetryCount));
        if (attempt < 0 || attempt % 20) continue;
        tree.write(out);
        for (const axis of out) squares += axis.reduce((sum, step) => sum + step) ** 2;
      }
      return squares;
    });
    expect(Math.abs(Math.log(long / short) / Math.log(8) / 2 - exponent)).toBeLessThan(0.02);
  });
});
