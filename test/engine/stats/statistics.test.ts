import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  confidenceInterval,
  cumulative,
  histogram,
  quantile,
  runningQuantile,
  stepDistance,
  summarize,
  type QuantileType,
  type RunningQuantileOptions,
} from '../../../engine/stats/public.ts';
import { fitLine } from '../../../engine/stats/regression.ts';
import quantiles from '../../fixtures/stats/quantiles.json' with { type: 'json' };
import reference from '../../fixtures/stats/statistics.json' with { type: 'json' };
import { expectClose } from './close.ts';

const { x } = reference;
const types = [1, 2, 3, 4, 5, 6, 7, 8, 9] as const;

describe('equal to R', () => {
  test.each([
    ['cmean', 'mean'],
    ['cmedian', 'median'],
    ['cvar', 'variance'],
    ['csd', 'sd'],
    ['crange', 'range'],
    ['cgmean', 'geometricMean'],
    ['chmean', 'harmonicMean'],
    ['cskewness', 'skewness'],
    ['ckurtosis', 'kurtosis'],
  ] as const)('%s, and its last value in the summary', (theirs, ours) => {
    expectClose(cumulative[ours](x), reference[theirs], 1e-11, ours);
    expectClose([summarize(x)[ours]], reference[theirs].slice(-1), 1e-11, ours);
  });

  test('the t interval', () => {
    expectClose(Object.values(confidenceInterval(x)), reference.confidenceInterval95, 1e-11);
  });

  test('the nine quantile types', () => {
    expectClose(
      types.map((type) => quantile(x, 0.3, type)),
      reference.quantile30ByType,
      1e-12,
    );
    for (const { n, type, values } of quantiles.cases) {
      const squares = Array.from({ length: n }, (_, index) => (n - index) ** 2);
      const ours = quantiles.probabilities.map((probability) =>
        quantile(squares, probability, type as QuantileType),
      );
      expectClose(ours, values, 1e-12, `type ${type} of ${n}`);
    }
  });

  test.each(reference.runningQuantile)('running quantile, $align, $rule', ({ prob, values, ...options }) => {
    expectClose(
      runningQuantile(x, { ...options, probability: prob } as RunningQuantileOptions),
      values,
      1e-12,
    );
  });
});

test('a large offset costs no precision', () => {
  const values = [1, 2, 3, 4].map((value) => 1e9 + value);
  expectClose(cumulative.variance(values), [null, 0.5, 1, 5 / 3], 1e-14);
  expectClose(cumulative.skewness(values), [null, 0, 0, 0], 1e-14);
  expectClose(cumulative.kurtosis(values), [null, 1, 1.5, 1.64], 1e-14);
  expect(summarize(values)).toMatchObject({ mean: 1e9 + 2.5, median: 1e9 + 2.5, range: 3, count: 4 });
  const { lower, upper } = confidenceInterval(values);
  expect(upper - lower).toBeCloseTo(3.182446305 * Math.sqrt(5 / 3), 6);
});

test('sums, products and extremes so far; the harmonic mean of equals is that value', () => {
  const values = [2, -3, 5];
  const ours = [cumulative.sum, cumulative.product, cumulative.min, cumulative.max].map((each) => [
    ...each(values),
  ]);
  expect(ours).toEqual([
    [2, -1, 4],
    [2, -6, -30],
    [2, -3, -3],
    [2, 2, 5],
  ]);
  expect([...cumulative.harmonicMean([2, 2, 2])]).toEqual([2, 2, 2]);
});

test('empty, missing and infinite values', () => {
  for (const each of Object.values(cumulative)) {
    expect(each([])).toHaveLength(0);
    expect([...each([1, NaN, 2]).slice(1)]).toEqual([NaN, NaN]);
  }
  expect(summarize([])).toMatchObject({ count: 0, mean: NaN, median: NaN });
  expect(summarize([1, NaN, 3])).toMatchObject({
    count: 2,
    mean: 2,
    quantileLow: expect.closeTo(1.05, 12),
    quantileHigh: expect.closeTo(2.95, 12),
  });
  expect(summarize([1, 2, Infinity])).toMatchObject({ mean: Infinity, median: 2, max: Infinity });
  expect(summarize([-1, 2]).geometricMean).toBeNaN();
  expect([...cumulative.geometricMean([4, 0, 2])]).toEqual([4, 0, 0]);
  expect(confidenceInterval([1])).toEqual({ lower: NaN, upper: NaN });
});

test('a running quantile is the quantile of each window', () => {
  const series = fc.array(fc.oneof(fc.integer({ min: -5, max: 5 }), fc.constantFrom(NaN, 0.5, Infinity)), {
    minLength: 1,
    maxLength: 40,
  });
  const aligns = fc.constantFrom('left', 'right', 'center');
  const property = fc.property(
    series,
    fc.nat(),
    fc.nat(10),
    fc.constantFrom(...types),
    aligns,
    (values, pick, tenths, type, align) => {
      const [window, probability] = [1 + (pick % values.length), tenths / 10];
      const behind = { left: 0, right: window - 1, center: Math.ceil(window / 2) - 1 }[align];
      const direct = values.map((_, at) =>
        quantile(values.slice(Math.max(0, at - behind), at - behind + window), probability, type),
      );
      expect([...runningQuantile(values, { window, probability, type, align })]).toEqual(direct);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('bad options are named', () => {
  expect(() => runningQuantile([1, 2], { window: 3 })).toThrow(
    'window must be a whole number from 1 to 2, but is 3',
  );
  expect(() => quantile([1], 50)).toThrow('probability must be a number from 0 to 1');
  expect(() => confidenceInterval([1, 2], 95)).toThrow('level must be');
  expect(() => histogram([1], { range: [2, 1] })).toThrow('range must be');
  expect(() => stepDistance([1, 2], [1])).toThrow('length of each axis');
});

test('step distance', () => {
  expect([...stepDistance([0, 3, 3], [0, 4, 5])]).toEqual([NaN, 5, 1]);
});

test('a histogram counts every value once', () => {
  const { edges, counts, leftOut } = histogram([0, 1, 2, 3, 4, 5, 6, NaN, Infinity]);
  expect([[...edges], [...counts], leftOut]).toEqual([[0, 2, 4, 6], [2, 2, 3], 2]);
  expect([...histogram([1e14, 1e14, 1e14], { bins: 3 }).counts]).toEqual([0, 3, 0]);
  expect([...histogram([-1e308, 1e308], { bins: 2 }).counts]).toEqual([1, 1]);
  expect(histogram([1, 5, 9], { range: [0, 5] }).leftOut).toBe(1);
  const total = (values: number[]) =>
    histogram(values).counts.reduce((sum, count) => sum + count, histogram(values).leftOut);
  fc.assert(
    fc.property(fc.array(fc.double()), (values) => total(values) === values.length),
    { seed: 1, numRuns: 2000 },
  );
});

test('a fitted line equals R’s lm', () => {
  const { slope, intercept, slopeError, rSquared } = fitLine([1, 2, 3, 4, NaN], [2, 3, 7, 8, 1]);
  expectClose([slope, intercept, slopeError, rSquared], [2.2, -0.5, Math.sqrt(0.18), 24.2 / 26], 1e-13);
});

test.each<(values: (number | null)[]) => unknown>([
  summarize,
  confidenceInterval,
  histogram,
  stepDistance,
  (values) => quantile(values, 0.25),
  (values) => runningQuantile(values, { window: 3 }),
  ...Object.values(cumulative),
])('the null of JSON counts as NaN, not as 0 (%#)', (statistic) => {
  expect(statistic([4, 2, null, 7, 5])).toEqual(statistic([4, 2, NaN, 7, 5]));
});
