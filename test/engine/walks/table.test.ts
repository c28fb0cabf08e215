import { describe, expect, test } from 'vitest';
import { quantileKeys } from '../../../engine/ensemble/ensemble.ts';
import { outputOf } from '../../../engine/job/output.ts';
import { runHere } from '../../../engine/job/plan.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { quantile } from '../../../engine/stats/quantile.ts';
import { summarize } from '../../../engine/stats/summary.ts';
import { findColumn } from '../../../engine/walks/columns.ts';
import { readPath } from './read-path.ts';
import { subsetWalks, summarizeWalks } from '../../../engine/walks/public.ts';
import { yAxis } from '../../../engine/walks/result.ts';
import { simulation } from '../../../engine/walks/simulation.ts';
import { extremeWalks, summarizeColumn, summarizeWalk } from '../../../engine/walks/summary.ts';
import { expectClose } from '../stats/close.ts';
import { columnsOf, parse, run, tableOf } from './run.ts';

test('the columns are what the contract says', async () => {
  const formula = 'if(step == 1, 0.5, if(step == 2, -2, 3)); step';
  expect(
    await tableOf({
      model: 'custom',
      walks: 1,
      firstWalk: 6,
      steps: 3,
      dimensions: 2,
      initial: [10, -1],
      params: { formula },
    }),
  ).toEqual({
    walk_number: [7, 7, 7],
    step_number: [1, 2, 3],
    x: [0.5, -2, 3],
    cum_sum_x: [10.5, 8.5, 11.5],
    cum_prod_x: [15, -15, -60],
    cum_min_x: [10.5, 8, 8],
    cum_max_x: [10.5, 10.5, 13],
    cum_mean_x: [10.5, 9.25, 10.5],
    y: [1, 2, 3],
    cum_sum_y: [0, 2, 5],
    cum_prod_y: [-2, -6, -24],
    cum_min_y: [0, 0, 0],
    cum_max_y: [0, 1, 2],
    cum_mean_y: [0, 0.5, 1],
  });
});

test('the path of gbm is cum_prod, and a chain’s is its state', async () => {
  const result = await run({ model: 'gbm', walks: 1, steps: 2, params: { mu: 1, sigma: 0, deltaTime: 1 } });
  expectClose(readPath(result, 0, 0), [100 * Math.E, 100 * Math.E ** 2], 1e-14);
  expect(findColumn(result.spec).name).toBe('cum_prod_y');
  const matrix = [
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 0],
  ];
  expect(
    (await tableOf({ model: 'markov-chain', walks: 1, steps: 4, initial: 1, params: { matrix } })).cum_sum_y,
  ).toEqual([2, 0, 1, 2]);
});

test.each([
  [{ walks: 3, steps: 7000 }, [1, 6999, 7000, 16_385, 20_999]],
  [{ walks: 2, steps: 131_073 }, [65_535, 65_536, 131_072, 131_073, 200_000]],
])('a page of %j is the same wherever reading starts', async (size, starts) => {
  const result = await run({ ...size, initial: 3, params: { sd: 0.001 } });
  const whole = Object.values(columnsOf(result));
  for (const firstRow of starts) {
    const [page] = simulation.table(result).pages(firstRow);
    expect(page.map((column) => [...column.slice(0, 3)])).toEqual(
      whole.map((column) => column.slice(firstRow, firstRow + 3)),
    );
  }
});

test('resampling picks from the steps that would have been walked', async () => {
  const { y: pool } = await tableOf({ walks: 1, steps: 25 });
  const { y: without } = await tableOf({ walks: 1, steps: 25, resample: { fraction: 0.5, replace: false } });
  const { y: repeated } = await tableOf({ walks: 1, steps: 25, resample: true });
  expect([without.length, new Set(without).size, repeated.length]).toEqual([12, 12, 20]);
  expect(new Set(repeated).size).toBeLessThan(20);
  expect(pool).toEqual(expect.arrayContaining([...without, ...repeated]));
});

describe('an ensemble describes the paths of the table', () => {
  test.each([
    { model: 'gbm', walks: 10_050, steps: 3, firstWalk: 5 },
    { model: 'lattice', dimensions: 3, walks: 10_050, steps: 3 },
    { model: 'cauchy', dimensions: 2, walks: 10_050, steps: 4, resample: true },
    { model: 't', source: 'alea', walks: 50, steps: 4 },
    { model: 'beta', compat: 'randomwalker', walks: 50, steps: 5 },
    { model: 'normal', walks: 420, steps: 40_000, initial: 5 },
  ])('%j', async (spec) => {
    const table = await run(spec);
    const { ensemble } = await run({ ...spec, output: 'ensemble' });
    const path = new Float64Array(table.length);
    const ends = new Float64Array(table.kept).map((_, walk) =>
      readPath(table, yAxis(table.spec), walk, path).at(-1)!,
    );
    const { mean, sd, quantiles } = ensemble!.bands;
    expect(mean).toHaveLength(table.length);
    expect(Buffer.from(ensemble!.endPoints.buffer).equals(Buffer.from(ends.buffer))).toBe(true);
    expectClose(
      [mean, sd, ...quantileKeys.map((key) => quantiles[key])].map((values) => values.at(-1)!),
      [moments(ends).mean, moments(ends).sd, ...quantileKeys.map((key) => quantile(ends, Number(key)))],
      1e-9,
    );
  });

  test('its memory does not grow with the walks', () => {
    expect(simulation.cost(parse({ walks: 1e9, steps: 1000, output: 'ensemble' })).bytes).toBeLessThan(5e7);
  });
});

test('summaries and extreme walks agree between a result and its table', async () => {
  const result = await run({ walks: 6, steps: 9 });
  const [table, column] = [columnsOf(result), findColumn(result.spec)];
  const values = table.cum_sum_y;
  expect(summarizeColumn(result, column)).toEqual(summarize(values));
  expect(summarizeWalk(result, column, 2)).toEqual(summarize(values.slice(18, 27)));
  expect(summarizeWalks(table, 'cum_sum_y')[2]).toEqual({ walk: 3, ...summarize(values.slice(18, 27)) });

  const [max, min] = [Math.max(...values), Math.min(...values)].map((value) =>
    Math.floor(values.indexOf(value) / 9),
  );
  expect(extremeWalks(result, column)).toEqual({ max, min });
  expect([...subsetWalks(table, 'cum_sum_y', 'min').y]).toEqual(table.y.slice(9 * min, 9 * min + 9));
  expect(new Set(subsetWalks(table, 'cum_sum_y', 'both').walk_number)).toEqual(new Set([max + 1, min + 1]));
  expect(() => summarizeWalks(table, 'cumsum_y')).toThrow('Did you mean "cum_sum_y"?');
});

test.each([
  { model: 'gbm', dimensions: 2, initial: [1, 2] },
  { resample: true, firstWalk: 3 },
])('the library’s table of %j, made paths first, is the same table', async (given) => {
  const spec = parse(given);
  const variant = { ...simulation, ...simulation.forLibrary!(spec)! };
  expect(variant.run).not.toBe(simulation.run);
  const { table } = JSON.parse(JSON.stringify(outputOf(variant, runHere(variant.run(spec)))));
  expect(Object.entries(table)).toEqual(Object.entries(await tableOf(spec)));
});
