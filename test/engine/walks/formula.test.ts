import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../engine/spec/input-error.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { quantile } from '../../../engine/stats/quantile.ts';
import { arrivalTimes, chainJumps, draw, sample, type StepFunction } from '../../../engine/walks/public.ts';
import { parse, tableOf } from './run.ts';

const custom = (formula: unknown, rest = {}) => ({
  model: 'custom',
  walks: 1,
  steps: 4,
  params: { formula },
  ...rest,
});

test.each([
  ['1 + 2 * 3 - 4 / 8', 6.5],
  ['10 - 3 - 2', 5],
  ['-2 ^ 2', -4],
  ['2 ^ 3 ** 2', 512],
  ['2 ^ -1', 0.5],
  ['-7 % 3', 2],
  ['1.5e2 + .5', 150.5],
  ['1 < 2 && !(2 <= 1) || 0', 1],
  ['if(1 != 1, 5, max(abs(-3), sqrt(16)))', 4],
  ['round(cos(pi)) + floor(log(e * 3))', 1],
  ['6 ÷ 2 × 3 − 1', 8],
  ['1 / 0', Infinity],
])('%s is %d', (formula, value) => expect(draw(formula, 1)[0]).toBe(value));

test('a formula reads the walk as it was before the step', async () => {
  expect((await tableOf(custom('position', { initial: 1 }))).cum_sum_y).toEqual([2, 4, 8, 16]);
  expect((await tableOf(custom('previous + step / steps'))).y).toEqual([0.25, 0.75, 1.5, 2.5]);
  const turning = await tableOf(custom(['-y - x', 'x - y'], { dimensions: 2, initial: [1, 0] }));
  expect([turning.cum_sum_x, turning.cum_sum_y]).toEqual([
    [0, -1, 0, 1],
    [1, 0, -1, 0],
  ]);
});

test('a function gives the numbers of the same formula', async () => {
  const step: StepFunction = ({ position, random }) =>
    random.normal(0.1, 1) - 0.05 * position + random.choice(1, 2);
  expect(await tableOf(custom(step))).toEqual(
    await tableOf(custom('normal(0.1, 1) - 0.05 * position + choice(1, 2)')),
  );
  await expect(tableOf(custom(() => 'up'))).rejects.toThrow('must be a number, but is "up"');
});

test.each([
  ['', 'character 1: expected a number, a name or "(", but it ends'],
  ['normal(0, 1', 'character 12: expected "," or ")"'],
  ['2 position', 'character 3: expected an operator'],
  ['0,5', 'character 2: expected an operator'],
  ['1 + postion', 'character 5: unknown name "postion". Did you mean "position"?'],
  ['rnorm(1)', 'unknown function "rnorm". Write normal(mu, sd)'],
  ['normal(sd = 2)', 'arguments go by position'],
  ['position > 0 ? -1 : 1', 'Write if(condition, then, otherwise)'],
  ['normal', 'write normal(mu = 0, sd = 1)'],
  ['gamma()', 'got 0 arguments: write gamma(shape, scale = 1)'],
  ['x', 'needs 2 dimensions'],
  ['1; 2', 'one formula, or 1'],
  ['constructor', 'unknown name'],
  ['toString()', 'unknown function'],
  ['process.exit(1)', 'unknown function'],
  ['('.repeat(60), 'nests more than 50 deep'],
  ['1+'.repeat(1001), 'at most 2,000 characters'],
])('%j is refused', (formula, words) => {
  expect(() => parse(custom(formula))).toThrow(
    expect.objectContaining({ field: 'params.formula', message: expect.stringContaining(words) }),
  );
});

test('the longest formula runs', () => expect(draw(`${'1+'.repeat(999)}1`, 1)[0]).toBe(1000));

test('an argument that leaves its range during the walk is named', async () => {
  await expect(tableOf(custom('normal(0, 2 - step)'))).rejects.toThrow(
    'sd must be a number of at least 0, but is -1',
  );
});

test('any text is either a formula or an input error', () => {
  const pieces = fc.constantFrom(
    ...'( ) , ; + - ^ ! < 1 . e if normal min choice step __proto__ " 💥 negate'.split(' '),
    ' ',
  );
  const property = fc.property(fc.array(pieces, { maxLength: 8 }), (parts) => {
    try {
      return draw(parts.join(''), 1).length === 1;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

describe('the library’s sampling', () => {
  test.each([
    ['normal(3, 2)', 3],
    ['uniform(2, 6)', 4],
    ['exponential(4)', Math.LN2 / 4],
    ['gamma(1, 3)', 3 * Math.LN2],
    ['beta(2, 1)', Math.SQRT1_2],
    ['chisq(2)', 2 * Math.LN2],
    ['1 + t(3)', 1],
    ['cauchy(5, 1)', 5],
    ['logistic(5, 1)', 5],
    ['lognormal(1, 0.5)', Math.E],
    ['weibull(2, 3)', 3 * Math.sqrt(Math.LN2)],
    ['pareto(2, 3)', 3 * Math.SQRT2],
    ['abs(stable(1, 0, 4))', 4],
    ['geometric(0.2)', 3],
    ['poisson(7)', 7],
    ['binomial(20, 0.3)', 6],
    ['bernoulli(0.7)', 1],
    ['choice(1, 5, 9)', 5],
  ])('the median of %s', (formula, median) => {
    expect(quantile(draw(formula, 20_000, { seed: 1 }), 0.5) / median).toBeCloseTo(1, 1);
  });

  test('sample', () => {
    expect(sample('abcde', 5, { seed: 1, replace: false }).sort()).toEqual([...'abcde']);
    expect(moments(sample([0, 0, 3], 20_000, { seed: 1 })).mean).toBeCloseTo(1, 1);
    expect(() => sample([1], 2, { replace: false })).toThrow('at most the 1 values');
  });

  test('arrivals come at the rate, within the time', () => {
    const times = arrivalTimes({ lambda: 4, time: 5000, seed: 1 });
    expect(Math.abs(times.length - 20_000)).toBeLessThan(4 * Math.sqrt(20_000));
    expect(times.every((time, index) => time > (times[index - 1] ?? 0) && time <= 5000)).toBe(true);
    expect(() => arrivalTimes({ lambda: 1e9, time: 1e9 })).toThrow('the limit is');
  });

  test('a chain spends its stationary share in each state, and stays in an absorbing one', () => {
    const { times, states } = chainJumps({
      matrix: [
        [0, 1],
        [3, 0],
      ],
      time: 20_000,
      seed: 1,
    });
    const inOne = states.reduce(
      (sum, state, jump) => sum + state * ((times[jump + 1] ?? 20_000) - times[jump]),
      0,
    );
    expect(Math.abs(inOne / 20_000 - 0.25)).toBeLessThan(0.01);
    expect([
      ...chainJumps({
        matrix: [
          [0, 0],
          [5, 0],
        ],
        initial: 1,
        time: 100,
        seed: 1,
      }).states,
    ]).toEqual([1, 0]);
  });
});
