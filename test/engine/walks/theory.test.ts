import { describe, expect, test } from 'vitest';
import { chiSquaredTail } from '../../../engine/stats/distributions.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { sortedValues } from '../../../engine/stats/quantile.ts';
import { readPath } from './read-path.ts';
import type { Law } from '../../../engine/walks/laws.ts';
import { models } from '../../../engine/walks/models.ts';
import { yAxis, type WalkResult } from '../../../engine/walks/result.ts';
import { walkTheory } from '../../../engine/walks/theory.ts';
import { parse, run } from './run.ts';

const walks = 10_000;

function positionsAt(result: WalkResult, step: number, axis = yAxis(result.spec)) {
  const path = new Float64Array(result.length);
  return new Float64Array(result.kept).map((_, walk) => readPath(result, axis, walk, path)[step - 1]);
}

/** Within 4.5 standard errors. */
function expectMean(values: Float64Array, expected: number, what: string) {
  const { mean, sd, count } = moments(values);
  expect(Math.abs(mean - expected), what).toBeLessThanOrEqual((4.5 * sd) / Math.sqrt(count) + 1e-9);
}

/** The p-value of chi-squared over ten cells of about equal count, the last being all that lies outside the rest. */
function fitOf(values: Float64Array, { density, lattice }: Law) {
  const sorted = sortedValues(values);
  const offset = lattice ? lattice.spacing / 2 : 0;
  const edges = [
    ...new Set(
      Array.from(
        { length: 10 },
        (_, cell) => sorted[Math.round(((cell + 0.5) * sorted.length) / 10)] - offset,
      ),
    ),
  ];
  if (lattice) edges.push(edges.at(-1)! + lattice.spacing);
  const cells = edges.slice(1).map((to, cell) => {
    const from = edges[cell];
    const pieces = lattice ? Math.round((to - from) / lattice.spacing) : 24;
    let chance = 0;
    for (let piece = 0.5; piece < pieces; piece++)
      chance += (density(from + ((to - from) * piece) / pieces) * (to - from)) / pieces;
    return [values.filter((value) => value >= from && value < to).length, chance * values.length];
  });
  cells.push([0, 1].map((part) => cells.reduce((rest, cell) => rest - cell[part], values.length)));
  const statistic = cells.reduce(
    (sum, [seen, due]) => sum + (seen === 0 && Math.abs(due) < 1e-6 ? 0 : (seen - due) ** 2 / Math.abs(due)),
    0,
  );
  return chiSquaredTail(statistic, cells.length - 1);
}

const cases: object[] = [
  ...models.filter(({ id }) => !['custom', 'self-avoiding'].includes(id)).map(({ id }) => ({ model: id })),
  { model: 'normal', dimensions: 3, initial: [1, 2, 3], params: { mu: [-1, 0, 2], sd: [1, 2, 3] } },
  ...['inverse', 'polar', 'boxmuller'].map((normalMethod) => ({
    model: 'brownian',
    normalMethod,
    params: { deltaTime: 3 },
  })),
  { model: 'normal', resample: true, params: { mu: 1 } },
  { model: 'exponential', resample: { fraction: 0.5, replace: false } },
  { model: 'gbm', params: { mu: 0.3, sigma: 0.5, deltaTime: 0.05 } },
  { model: 'bridge', initial: 2, params: { end: -5, sd: 3 } },
  { model: 'ornstein-uhlenbeck', initial: 9, params: { theta: 3, mu: 2, sigma: 2, deltaTime: 1 } },
  { model: 'ornstein-uhlenbeck', params: { theta: 0 } },
  { model: 'cir', initial: 0.2, params: { kappa: 0.3, theta: 2, sigma: 1, deltaTime: 0.5 } },
  { model: 'cir', params: { kappa: 0 } },
  { model: 'meander', initial: -3, params: { deltaTime: 0.01 } },
  { model: 'excursion', initial: 2, params: { deltaTime: 7 } },
  ...[0, 2, 2.5].map((alpha) => ({ model: 'hawkes', params: { alpha, beta: 2, deltaTime: 0.25 } })),
  ...[0.05, 0.5, 0.99].map((hurst) => ({ model: 'fractional', steps: 17, params: { hurst, sd: 2 } })),
  { model: 'discrete', params: { upperBound: 2, lowerBound: -3, upperProbability: 0.3 } },
  { model: 'lattice', dimensions: 2 },
  { model: 'lattice', dimensions: 3 },
  { model: 'displacement', dimensions: 2, params: { distanceSpace: [0, 0, 3], displacement: [-1, 1, 2] } },
  {
    model: 'markov-chain',
    initial: 1,
    params: {
      matrix: [
        [0.333, 0.667],
        [1, 0],
      ],
    },
  },
  {
    model: 'ctmc',
    initial: 2,
    params: {
      matrix: [
        [-40, 30, 10],
        [1, -1, 0],
        [0, 2, -2],
      ],
      deltaTime: 0.3,
    },
  },
  { model: 'levy-stable', params: { alpha: 1, beta: 0.8, scale: 3, location: 1 } },
  { model: 'levy-stable', params: { alpha: 0.8, beta: -0.5 } },
  { model: 'levy-stable', params: { alpha: 2 } },
  { model: 'levy-stable', dimensions: 2, params: { alpha: 1.3, isotropic: true, scale: [1, 4] } },
  { model: 't', params: { df: 12, ncp: -2 } },
  { model: 'f', params: { df1: 3, df2: 20, ncp: 4 } },
  { model: 'pareto', params: { alpha: 9, scale: 2 } },
  { model: 'beta', params: { shape1: 0.5, shape2: 3, ncp: 7 } },
  { model: 'chi-squared', params: { df: 2, ncp: 5 } },
  { model: 'gamma', params: { shape: 0.3, rate: 4 } },
  { model: 'weibull', params: { shape: 2.5, scale: 3 } },
  { model: 'negative-binomial', params: { size: 2.5, mu: 6 } },
  { model: 'hypergeometric', params: { m: 30, n: 70, k: 80 } },
  { model: 'multinomial', steps: 4, params: { size: 50, prob: [1, 0, 5, 2] } },
  { model: 'wilcoxon', params: { m: 3, k: 8 } },
  { model: 'signed-rank', params: { n: 12 } },
  ...['two.sided', 'less', 'greater'].map((alternative) => ({
    model: 'smirnov',
    params: { sizes: [3, 4], z: [1, 1, 1, 2, 3, 3, 4], alternative },
  })),
  { model: 'smirnov', params: { sizes: [6, 9] } },
];

test.each(cases)('%j has the moments and the end point of its theory', async (spec) => {
  const result = await run({ walks, steps: 12, ...spec });
  for (let axis = 0; axis < result.spec.dimensions; axis++) {
    const { mean, variance, endPoint } = walkTheory(result.spec, axis)!;
    const hasVariance = Number.isFinite(variance(1));
    expect(hasVariance || endPoint?.exact).toBe(true);
    for (const step of hasVariance ? [1, result.length >> 1, result.length] : []) {
      const [positions, centre] = [positionsAt(result, step, axis), mean(step)];
      expectMean(positions, centre, `mean at ${step}`);
      expectMean(
        positions.map((value) => (value - centre) ** 2),
        variance(step),
        `variance at ${step}`,
      );
    }
    if (endPoint?.exact)
      expect(fitOf(positionsAt(result, result.length, axis), endPoint)).toBeGreaterThan(1e-4);
  }
});

test.each([
  [{ model: 'uniform' }, 'Normal limit'],
  [{ model: 'lattice', dimensions: 3 }, 'Normal limit'],
  [{ model: 't', params: { df: 1.2 } }, 'Stable limit'],
  [{ model: 'pareto', params: { alpha: 0.5, scale: 3 } }, 'Stable limit'],
  [{ model: 'f', params: { df1: 4, df2: 1 } }, 'Stable limit'],
])('%j approaches its limit', async (spec, label) => {
  const result = await run({ walks: 2000, steps: 200, ...spec });
  const endPoint = walkTheory(result.spec)!.endPoint!;
  expect(endPoint).toMatchObject({ label, exact: false });
  expect(fitOf(positionsAt(result, 200), endPoint)).toBeGreaterThan(1e-4);
});

test('the test of fit can fail', async () => {
  const result = await run({ model: 'cauchy', walks, steps: 12, params: { scale: 1.15 } });
  expect(
    fitOf(positionsAt(result, 12), walkTheory(parse({ model: 'cauchy', steps: 12 }))!.endPoint!),
  ).toBeLessThan(1e-6);
});

describe('known results', () => {
  test('a two-state chain relaxes as its closed form says, however stiff', () => {
    for (const [up, down, deltaTime] of [
      [2, 3, 0.1],
      [1e9, 3e9, 50],
      [1e-6, 0, 1],
    ]) {
      const { mean } = walkTheory(
        parse({
          model: 'ctmc',
          params: {
            matrix: [
              [0, up],
              [down, 0],
            ],
            deltaTime,
          },
        }),
      )!;
      expect(mean(7) / ((-up / (up + down)) * Math.expm1(-(up + down) * 7 * deltaTime))).toBeCloseTo(1, 11);
    }
  });

  test('RandomWalker’s resampling widens the variance 1.79 times', () => {
    expect(walkTheory(parse({ compat: 'randomwalker', params: { sd: 1 } }))!.variance(80) / 80).toBeCloseTo(
      1.79,
      12,
    );
  });

  test.each([0.2, 0.8])('fractional steps at H = %d have the right correlations', async (hurst) => {
    const {
      steps: [steps],
    } = await run({ model: 'fractional', walks, steps: 9, params: { hurst } });
    for (const lag of [1, 3, 8]) {
      const products = new Float64Array(walks).map((_, walk) => steps[9 * walk] * steps[9 * walk + lag]);
      expectMean(
        products,
        ((lag + 1) ** (2 * hurst) - 2 * lag ** (2 * hurst) + (lag - 1) ** (2 * hurst)) / 2,
        `lag ${lag}`,
      );
    }
  });

  test('a lattice walk moves to a neighbour, and in 3-D is home after four steps with chance 90 / 6⁴', async () => {
    const result = await run({ model: 'lattice', dimensions: 3, walks, steps: 4 });
    const [x, y, z] = result.steps;
    expect(x.every((_, row) => Math.abs(x[row]) + Math.abs(y[row]) + Math.abs(z[row]) === 1)).toBe(true);
    const ends = [0, 1, 2].map((axis) => positionsAt(result, 4, axis));
    expectMean(
      ends[0].map((_, walk) => Number(ends.every((axis) => axis[walk] === 0))),
      90 / 6 ** 4,
      'returns',
    );
  });

  test('an isotropic flight has no favourite direction', async () => {
    const {
      steps: [x, y],
    } = await run({ model: 'levy-stable', dimensions: 2, walks: 200, params: { isotropic: true } });
    expectMean(
      x.map((_, row) => Math.cos(4 * Math.atan2(y[row], x[row]))),
      0,
      'cos 4θ',
    );
  });

  test('the default formula is a first-order autoregression', async () => {
    const ends = positionsAt(await run({ model: 'custom', walks, steps: 20 }), 20);
    const mean = 2 * (1 - 0.95 ** 20);
    expectMean(ends, mean, 'mean');
    expectMean(
      ends.map((value) => (value - mean) ** 2),
      (1 - 0.95 ** 40) / (1 - 0.95 ** 2),
      'variance',
    );
  });

  test('axes and neighbouring walks are uncorrelated', async () => {
    const {
      steps: [x, y],
    } = await run({ model: 'brownian', dimensions: 2, walks, steps: 1 });
    expectMean(
      x.map((value, walk) => value * y[walk]),
      0,
      'axes',
    );
    expectMean(
      x.slice(1).map((value, walk) => value * x[walk]),
      0,
      'walks',
    );
  });
});
