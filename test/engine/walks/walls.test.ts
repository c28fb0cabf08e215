import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { unwatched } from '../../../engine/job/plan.ts';
import { run as runLibrary } from '../../../engine/library.ts';
import { rCall } from '../../../engine/walks/compat/r-call.ts';
import { models } from '../../../engine/walks/models.ts';
import { pathStatistics } from '../../../engine/walks/path-statistics.ts';
import { simulation } from '../../../engine/walks/simulation.ts';
import { presentation } from '../../../engine/walks/views/presentation.ts';
import { run as runOnThreads } from '../../../main/library.ts';
import { parse, run, tableOf } from './run.ts';

const library = (spec: object) => runLibrary({ type: 'walk', seed: 1, ...spec });
const view = async (spec: object, name: string, query = {}) =>
  presentation.views[name](await run(spec), query, unwatched);
const coin = (size = 1, up = 0.5) => ({
  model: 'discrete',
  initial: 0,
  params: { upperBound: size, lowerBound: -size, upperProbability: up },
});
const roulette = { ...coin(1, 18 / 38), initial: 20, walls: { lower: 0, upper: 40 } };
const steady = (step: number) => ({ model: 'normal', params: { mu: step, sd: 0 }, walks: 1, steps: 5 });
const lawAt = ({ law }, step: number): Map<number, number> =>
  new Map(
    [...law.position].flatMap((at, row) =>
      law.step_number[row] === step ? [[at, law.probability[row]]] : [],
    ),
  );

test('walks worked by hand', async () => {
  expect(await tableOf({ ...steady(2), walls: { upper: 5 } })).toMatchObject({
    y: [2, 2, 1, 0, 0],
    cum_sum_y: [2, 4, 5, 5, 5],
  });
  const path = async (spec: object) => (await tableOf(spec)).cum_sum_y;
  expect(await path({ ...steady(-3), walls: { lower: -4, kind: 'reflect' } })).toEqual([-3, -2, -3, -2, -3]);
  expect(await path({ ...steady(7), walls: { lower: 0, upper: 2, kind: 'reflect' } })).toEqual([
    1, 0, 1, 0, 1,
  ]);
  // The formula goes on from the mirrored position.
  const doubling = { model: 'custom', params: { formula: 'position' }, initial: 2, walks: 1, steps: 4 };
  expect(await path({ ...doubling, walls: { upper: 5.5, kind: 'reflect' } })).toEqual([4, 3, 5, 1]);
  const box = await tableOf({ ...steady(1), dimensions: 2, walls: { upper: [2, 9] } });
  expect(box).toMatchObject({ cum_sum_x: [1, 2, 2, 2, 2], cum_sum_y: [1, 2, 2, 2, 2] });
});

test('20 chips at 18/38 reach 40 first with chance 0.1084', async () => {
  const { simulated, exact, eventual } = (await library({ ...roulette, walks: 1000, steps: 6000 }))
    .absorption;
  const chance = 1 / (1 + (10 / 9) ** 20);
  const time = 19 * (20 - 40 * chance);
  expect(eventual.upper).toBeCloseTo(chance, 13);
  expect(eventual.meanTime).toBeCloseTo(time, 9);
  expect(exact.upper).toBeCloseTo(chance, 9);
  expect(exact.meanTime).toBeCloseTo(time, 5);
  expect(Math.abs(simulated.upper - chance)).toBeLessThan(0.035);
  expect(Math.abs(simulated.meanTime - time)).toBeLessThan(28);
});

test('the eventual answer for a fair coin, one wall, and a chain', async () => {
  const eventual = async (spec: object) =>
    (await library({ ...spec, walks: 1, steps: 1 })).absorption.eventual;
  expect(await eventual({ ...coin(0.1), walls: { lower: -0.3, upper: 0.7 } })).toEqual({
    lower: 0.7,
    upper: 0.3,
    meanTime: 21,
  });
  expect(await eventual({ ...coin(1, 0.75), walls: { lower: -2 } })).toEqual({
    lower: expect.closeTo(1 / 9, 14),
    upper: 0,
    meanTime: 4,
  });
  const matrix = [
    [1, 0, 0],
    [0.1, 0.6, 0.3],
    [0, 0, 1],
  ];
  expect(
    await eventual({ model: 'markov-chain', params: { matrix }, initial: 1, walls: { lower: 0, upper: 2 } }),
  ).toEqual({
    lower: expect.closeTo(0.25, 9),
    upper: expect.closeTo(0.75, 9),
    meanTime: expect.closeTo(2.5, 8),
  });
});

test('steps of ±0.1, and of ±1/√2, count hits and returns as whole steps do', async () => {
  const counts = async (model: object, size: number) => {
    const spec = { ...model, walks: 300, steps: 100 };
    const passage = async (query: object) => (await view(spec, 'passage', query)).facts;
    const { simulated } = (await library({ ...spec, walls: { lower: -3 * size, upper: 8 * size } }))
      .absorption;
    return [await passage({ target: 'return' }), await passage({ barrier: 8 * size }), simulated];
  };
  const whole = await counts(coin(), 1);
  expect(await counts(coin(0.1), 0.1)).toEqual(whole);
  expect(await counts({ model: 'scaled', params: { scale: 2 } }, Math.SQRT1_2)).toEqual(whole);
});

test('a certain ruin is called certain', async () => {
  const { facts } = await view({ ...roulette, walls: undefined, walks: 20, steps: 1000 }, 'passage', {
    barrier: 0,
  });
  expect(facts[0].detail).toMatch(/^exact 93\.\d% by step 1,000$/);
  expect(facts.at(-1)).toMatchObject({ label: 'In the end', value: 'Certain' });
});

test.each(models.flatMap(({ id }) => ['absorb', 'reflect'].map((kind) => [id, kind])))(
  '%s keeps within walls that %s, or refuses them',
  async (model, kind) => {
    const free = await run({ model, walks: 4, steps: 40 });
    const column = model === 'gbm' ? 'cum_prod_y' : 'cum_sum_y';
    const start = free.spec.initial as number;
    const [lower, upper] = [start - 0.3, start + 0.7];
    const table = await tableOf({ ...free.spec, walls: { lower, upper, kind } }).catch((error) => error);
    if (table instanceof Error)
      return expect(table.message).toMatch(new RegExp(`^walls.* for ${model}, whose`));
    table[column].forEach((position, row) => {
      const before = row % 40 ? table[column][row - 1] : start;
      expect(position >= lower && position <= upper).toBe(true);
      expect(model === 'gbm' ? before * (1 + table.y[row]) : before + table.y[row]).toBeCloseTo(position, 8);
      if (kind === 'absorb' && [lower, upper].includes(before)) expect(position).toBe(before);
    });
  },
);

test('an equation goes on from where a wall has mirrored it', async () => {
  // Doubling from 1 under a wall at 5.5: 2, 4, then 8 is mirrored to 3, and 6 to 5.
  const params = { drift: 'position', diffusion: '0', deltaTime: 1 };
  const spec = {
    model: 'sde',
    params,
    initial: 1,
    walks: 1,
    steps: 4,
    walls: { upper: 5.5, kind: 'reflect' },
  };
  expect([...(await tableOf(spec)).cum_sum_y]).toEqual([2, 4, 3, 5]);
});

test('a spring mirrored at its mean has the half-normal law', async () => {
  const spec = { model: 'ornstein-uhlenbeck', walks: 8000, steps: 60, walls: { lower: 0, kind: 'reflect' } };
  const { ensemble } = await library({ ...spec, output: 'ensemble' });
  expect(Math.abs(ensemble.mean[59] - 1 / Math.sqrt(Math.PI))).toBeLessThan(0.017);
});

test.each([
  {},
  { dimensions: 2 },
  { resample: true },
  { source: 'alea' },
  { firstWalk: 7 },
  { model: 'normal', params: {}, dimensions: 2, correlation: 0.5 },
])('an ensemble between walls is that of the table: %j', async (more) => {
  const spec = { ...coin(0.1), walks: 10_100, steps: 10, walls: { lower: -0.2, upper: 0.3 }, ...more };
  const [whole, summary] = [await library(spec), await library({ ...spec, output: 'ensemble' })];
  const length = summary.ensemble.mean.length;
  const ends = whole.table.cum_sum_y.filter((_, row) => row % length === length - 1);
  expect(summary.ensemble.mean[length - 1]).toBeCloseTo(ends.reduce((a, b) => a + b) / ends.length, 12);
  expect(summary.absorption).toEqual(whole.absorption);
});

test.each(['absorb', 'reflect'])('walls that %s hold across parts, streams and batches', async (kind) => {
  const spec = { params: { mu: 0.01 }, walks: 2, steps: 70_000, walls: { upper: 300, kind } };
  const joined = (pages) => Buffer.concat([...pages].map((page) => Buffer.from(page[3].slice().buffer)));
  const whole = joined(simulation.table(await run(spec)).pages());
  expect(joined(simulation.stream!(parse(spec))!.pages()).equals(whole)).toBe(true);
  const second = joined(simulation.table(await run({ ...spec, walks: 1, firstWalk: 1 })).pages());
  expect(second.equals(whole.subarray(whole.length / 2))).toBe(true);
});

test.each([
  [{ walls: {} }, /lower, upper or both/],
  [{ walls: { lower: 0 } }, /walls.lower must be below the start/],
  [{ walls: { lower: 0, upper: 0, kind: 'reflect' } }, /above the lower wall/],
  [{ walls: { upper: [1, 2] } }, /one for each of the dimensions/],
  [{ model: 'gbm', walls: { lower: 0 } }, /above 0/],
  [{ model: 'bridge', walls: { upper: 1 } }, /drawn as a whole/],
  [{ model: 'markov-chain', walls: { upper: 1, kind: 'reflect' } }, /must be "absorb"/],
  [{ compat: 'randomwalker', walls: { upper: 1 } }, /RandomWalker has none/],
  [{ output: 'law' }, /on a lattice/],
  [{ ...coin(), output: 'law', dimensions: 2 }, /one dimension/],
  [{ ...coin(), output: 'law', resample: true }, /resampled/],
  [{ ...coin(), output: 'law', walls: { upper: Math.PI, kind: 'reflect' } }, /no common lattice/],
])('refuses %j', (spec, message) => expect(() => parse(spec)).toThrow(message));

test.each(['table', 'ensemble', 'law'])(
  'the %s between walls is the same on worker threads',
  async (output) => {
    const spec = {
      type: 'walk',
      seed: 1,
      ...roulette,
      walks: output === 'table' ? 20 : 12_000,
      steps: 100,
      output,
    };
    expect(JSON.stringify(await runOnThreads(spec, { workers: 2 }))).toBe(
      JSON.stringify(await library(spec)),
    );
  },
);

test('R code is not offered for walls', () =>
  expect(rCall(parse(roulette))).toBe('# RandomWalker has no walls.'));

test.each([
  [2, -1, undefined],
  [Math.SQRT2, -1, { lower: -2.5, upper: 4, kind: 'absorb' }],
  [2, -1, { lower: -2, upper: 3, kind: 'absorb' }],
  [3, -1, { lower: 0, upper: 1.25, kind: 'reflect' }],
  [1, -1, { lower: -1, kind: 'reflect' }],
])('the law of steps %d and %d with walls %j is that of all 256 walks', async (up, down, walls) => {
  const { lower = -Infinity, upper = Infinity, kind } = walls ?? {};
  const expected = new Map<string, number>();
  for (let tosses = 0; tosses < 256; tosses++) {
    let [at, chance] = [0, 1];
    for (let toss = 0; toss < 8; toss++) {
      const isUp = (tosses >> toss) & 1;
      chance *= isUp ? 0.3 : 0.7;
      if (kind === 'absorb' && (at === lower || at === upper)) continue;
      at += isUp ? up : down;
      while (at < lower || at > upper) {
        const wall = at < lower ? lower : upper;
        at = kind === 'absorb' ? wall : 2 * wall - at;
      }
    }
    expected.set(at.toFixed(9), (expected.get(at.toFixed(9)) ?? 0) + chance);
  }
  const params = { upperBound: up, lowerBound: down, upperProbability: 0.3 };
  const law = lawAt(await library({ ...coin(), params, walls, steps: 8, output: 'law' }), 8);
  expect(law.size).toBe(expected.size);
  for (const [at, chance] of law) expect(chance).toBeCloseTo(expected.get(at.toFixed(9))!, 14);
});

test('positions are the decimals that one would write', async () => {
  const result = await library({ ...coin(0.1), steps: 3, output: 'law' });
  expect([...lawAt(result, 3)]).toEqual([
    [-0.3, 1 / 8],
    [-0.1, 3 / 8],
    [0.1, 3 / 8],
    [0.3, 1 / 8],
  ]);
});

test.each(
  'discrete scaled lattice displacement binomial poisson poisson-process geometric negative-binomial hypergeometric wilcoxon signed-rank markov-chain ctmc'.split(
    ' ',
  ),
)('the law of %s has the mean and variance of its theory', async (model) => {
  const params = {
    'signed-rank': { n: 6 },
    wilcoxon: { m: 4, k: 7 },
    hypergeometric: { m: 9, n: 4, k: 6 },
    scaled: { scale: 3, prob: 0.6 },
  }[model];
  const result = await library({ model, params, steps: 12, output: 'law' });
  const theory = models.find(({ id }) => id === model)!.theory(result.spec)!;
  const sum = (of) => [...lawAt(result, 12)].reduce((total, [at, chance]) => total + chance * of(at), 0);
  expect(sum(() => 1)).toBeCloseTo(1, 12);
  expect(sum((at) => at)).toBeCloseTo(theory.mean(12), 9);
  expect(sum((at) => (at - theory.mean(12)) ** 2)).toBeCloseTo(theory.variance(12), 8);
});

test('the pictures hold the law: a heat map, and bars that the end points follow', async () => {
  const spec = { ...coin(), walks: 10_000, steps: 20, output: 'law', walls: { lower: -3, upper: 6 } };
  const [exact, simulated] = (await view(spec, 'ends')).panels[0].layers;
  expect(exact.y.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  exact.y.forEach((share, bin) => expect(Math.abs(simulated.y[bin] - share)).toBeLessThan(0.02));
  const { raster, y } = (await view({ ...spec, walks: 2 }, 'paths')).panels[0].layers.find(
    ({ kind }) => kind === 'raster',
  );
  const lastShade = (at: number) =>
    raster.cover[Math.ceil(((y[1] - at) / (y[1] - y[0])) * raster.height) * raster.width - 1];
  expect([lastShade(-3.4), lastShade(2) > lastShade(-2), lastShade(-2) > 0]).toEqual([0, true, true]);
});

test('the highest point and the time above follow their exact laws', async () => {
  // Of the 16 walks of four tosses, 6, 4, 4, 1 and 1 rise by 0 to 4; 6, 4 and 6 are above for 0, 2 and 4 steps.
  for (const [measure, ways] of Object.entries({ max: [6, 4, 4, 1, 1], above: [6, 4, 6] })) {
    const [bars, theory] = (await view({ ...coin(0.1), walks: 8000, steps: 4 }, 'ends', { measure }))
      .panels[0].layers;
    expect(theory.y).toEqual(ways.map((count) => expect.closeTo(count / 16, 12)));
    ways.forEach((count, bin) => expect(Math.abs(bars.y[bin] - count / 16)).toBeLessThan(0.02));
    const [normal, limit] = (await view({ walks: 4000, steps: 199 }, 'ends', { measure })).panels[0].layers;
    limit.y.forEach((share, bin) => expect(Math.abs(normal.y[bin] - share)).toBeLessThan(0.02));
  }
});

// This guards stability only. A change here changes the numbers of saved sessions.
test('pinned numbers for seed 1', async () => {
  const specs = [
    { columns: pathStatistics },
    { model: 'gbm', columns: pathStatistics },
    ...['absorb', 'reflect'].flatMap((kind) => [
      { dimensions: 2, walls: { lower: -0.3, upper: 0.5, kind } },
      { model: 'gbm', walls: { lower: 98, upper: 101, kind } },
      { model: 'ornstein-uhlenbeck', walls: { lower: -0.5, kind } },
      { ...coin(0.1, 0.4), output: 'law', walls: { lower: -0.3, upper: 0.5, kind } },
    ]),
    { model: 'poisson', output: 'law' },
    { model: 'ctmc', output: 'law' },
  ];
  const pins = specs.map(async (spec) => {
    const { table, law } = await library(spec);
    const hash = Object.values(table ?? law).reduce(
      (sum, column) => sum.update(column),
      createHash('sha256'),
    );
    return `${JSON.stringify(spec)} ${hash.digest('hex').slice(0, 16)}\n`;
  });
  await expect((await Promise.all(pins)).join('')).toMatchFileSnapshot(
    '../../fixtures/walks/pinned-walls.txt',
  );
});
