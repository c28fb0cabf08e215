import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { NumberRange } from '../../../engine/spec/fields.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { models } from '../../../engine/walks/models.ts';
import { walkTheory } from '../../../engine/walks/theory.ts';
import { parse, run } from './run.ts';

test('the defaults are RandomWalker’s', () => {
  expect(parse({})).toMatchObject({
    model: 'normal',
    walks: 25,
    steps: 100,
    dimensions: 1,
    initial: 0,
    params: { mu: 0, sd: 0.1 },
    output: 'table',
  });
  expect(parse({ model: 'gbm' })).toMatchObject({
    initial: 100,
    params: { mu: 0, sigma: 0.1, deltaTime: 0.003 },
  });
  expect([parse({ model: 'discrete' }).initial, parse({ model: 'rw30' }).walks, parse({}).resample]).toEqual([
    100,
    30,
    undefined,
  ]);
  expect(parse({ seed: undefined }).seed).toEqual(expect.any(Number));
});

test.each([
  [{ model: 'poison' }, 'model', 'Did you mean "poisson"?'],
  [{ step: 5 }, 'step', 'Did you mean "steps"?'],
  [{ params: { sigma: 1 } }, 'params.sigma', 'Allowed: mu, sd'],
  [{ params: { sd: -1 } }, 'params.sd', 'at least 0, but is -1'],
  [{ dimensions: 2, params: { sd: [1, -1] } }, 'params.sd.1', 'but is -1'],
  [{ dimensions: 3, params: { sd: [1, 2] } }, 'params.sd', 'a list of 3'],
  [{ initial: [1, 2] }, 'initial', 'one for each of the dimensions'],
  [{ walks: 0 }, 'walks', 'from 1 to'],
  [{ firstWalk: 1_999_999_990 }, 'firstWalk', 'at most 1,999,999,975'],
  [{ file: 'a.bin' }, 'file', 'unless source is "file"'],
  [{ resample: 0.5 }, 'resample', 'true, false, or an object'],
  [{ resample: { fraction: 0.001 } }, 'resample.fraction', 'keep one'],
  [{ model: 'bridge', resample: true }, 'resample', 'left out for bridge'],
  [{ model: 'uniform', params: { min: 2 } }, 'params.max', 'at least min'],
  [{ model: 'hypergeometric', params: { k: 101 } }, 'params.k', 'which is 100'],
  [{ model: 'gamma', params: { scale: 2, rate: 2 } }, 'params.rate', 'left out'],
  [{ model: 'displacement', params: { distanceSpace: [0] } }, 'params.distanceSpace', 'other than 0'],
  [{ model: 'multinomial', params: { prob: [1, 2] } }, 'params.prob', 'each of the 100 steps'],
  [
    {
      model: 'markov-chain',
      params: {
        matrix: [
          [0.5, 0.4],
          [0, 1],
        ],
      },
    },
    'params.matrix.0',
    'adds up to 0.9',
  ],
  [{ model: 'markov-chain', params: { matrix: [[1, 0]] } }, 'params.matrix.0', 'one for each state'],
  [{ model: 'markov-chain', initial: 3 }, 'initial', 'from 0 to 2'],
  [
    {
      model: 'ctmc',
      params: {
        matrix: [
          [0, -1],
          [1, 0],
        ],
      },
    },
    'params.matrix.0.1',
    'at least 0',
  ],
  [
    {
      model: 'ctmc',
      params: {
        matrix: [
          [-2, 1],
          [1, 0],
        ],
      },
    },
    'params.matrix.0.0',
    '(-1)',
  ],
  [{ model: 'levy-stable', params: { isotropic: true, beta: 1 } }, 'params.beta', 'isotropic'],
])('%j is refused, naming %s', (spec, field, words) => {
  expect(() => parse(spec)).toThrow(
    expect.objectContaining({ field, message: expect.stringContaining(words) }),
  );
});

const extremes = [0, 1, 2, -1, 0.5, 1e-300, 1e-9, 1 - 1e-16, 1e4, 1e9, 1e15, 1e300, -1e300];

const extremesWithin = ({ integer, min = -Infinity, max = Infinity, above = -Infinity }: NumberRange = {}) =>
  fc.constantFrom(
    ...extremes.filter(
      (value) => value >= min && value > above && value <= max && (!integer || value % 1 === 0),
    ),
  );

test.each(models.filter(({ params }) => Object.values(params).some(({ kind }) => kind === 'number')))(
  '$id: extreme parameters are refused, or run to the end',
  async ({ id: model, params }) => {
    const numbers = Object.keys(params).filter((name) => params[name].kind === 'number');
    const values = fc.record(
      Object.fromEntries(numbers.map((name) => [name, extremesWithin(params[name].range)])),
      {
        requiredKeys: [],
      },
    );
    let ran = 0;
    for (const given of fc.sample(values, { seed: 1, numRuns: 40 })) {
      const result = await run({ model, params: { ...given }, walks: 2, steps: 5 }).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
      });
      if (!result) continue;
      ran++;
      const isModerate = Object.values(given).every(
        (value) => value === 0 || Math.abs(Math.log10(Math.abs(value!))) < 5,
      );
      if (isModerate) expect(result.steps[0].some(Number.isNaN), JSON.stringify(given)).toBe(false);
      expect(walkTheory(result.spec)?.endPoint?.density(1) || 0).toBeGreaterThanOrEqual(0);
    }
    expect(ran).toBeGreaterThan(3);
  },
);

test('doubtful input gets a note', async () => {
  expect((await run({})).notes).toEqual([]);
  expect((await run({ model: 'gbm', initial: 0 })).notes).toEqual([expect.stringContaining('stays at 0')]);
  expect((await run({ resample: true })).notes).toEqual([expect.stringContaining('spread wider')]);
});
