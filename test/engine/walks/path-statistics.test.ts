import { expect, test } from 'vitest';
import { run as runLibrary } from '../../../engine/library.ts';
import { pathStatistics as columns } from '../../../engine/walks/path-statistics.ts';
import { simulation } from '../../../engine/walks/simulation.ts';
import { presentation } from '../../../engine/walks/views/presentation.ts';
import { unwatched } from '../../../engine/job/plan.ts';
import { parse, run, tableOf } from './run.ts';

test('a path worked by hand, the start included', async () => {
  const formula = 'if(step == 1, -2, if(step == 2, 5, -1))';
  const spec = { model: 'custom', params: { formula }, walks: 1, steps: 4, initial: 10, columns };
  expect(await tableOf(spec)).toMatchObject({
    cum_sum_y: [8, 13, 12, 11],
    cum_max_y: [8, 15, 15, 15],
    path_min_y: [8, 8, 8, 8],
    path_max_y: [10, 13, 13, 13],
    drawdown_y: [2, 0, 1, 2],
    quadratic_variation_y: [4, 29, 30, 31],
  });
});

test('a price’s statistics are of its product, on each axis and afresh for each walk', async () => {
  const { table } = await runLibrary({
    type: 'walk',
    model: 'gbm',
    seed: 1,
    walks: 2,
    steps: 30,
    dimensions: 2,
    columns,
  });
  const path = [100, ...table.cum_prod_x.slice(30)];
  expect(table.path_max_x[59]).toBe(Math.max(...path));
  expect(table.path_min_x[59]).toBe(Math.min(...path));
  const squares = path.slice(1).reduce((sum, price, step) => sum + (price - path[step]) ** 2, 0);
  expect(table.quadratic_variation_x[59]).toBeCloseTo(squares, 9);
});

test('a long walk has the same last row whole, paged from a mark and streamed', async () => {
  const input = { walks: 1, steps: 140_000, initial: 5, columns };
  const table = simulation.table(await run(input));
  const lastRow = (pages) => [...pages].at(-1).map((column) => column.at(-1));
  expect(lastRow(table.pages(139_000))).toEqual(lastRow(table.pages()));
  expect(lastRow(simulation.stream!(parse(input))!.pages())).toEqual(lastRow(table.pages()));
});

test('pictures draw them whatever the table holds, and say which are of the steps', async () => {
  const query = { columns: ['cum_max', 'path_max'] };
  const { panels } = presentation.views.paths(await run({ walks: 1 }), query, unwatched);
  expect(panels.map(({ y }) => y.label)).toEqual(['Maximum of the steps', 'Running maximum']);
});

test('takes names with commas, and refuses what it cannot add', () => {
  expect(parse({ columns: 'drawdown, path_max,drawdown' }).columns).toEqual(['drawdown', 'path_max']);
  expect(() => parse({ columns: ['path_mx'] })).toThrow(/Did you mean "path_max"/);
  expect(() => parse({ columns, output: 'ensemble' })).toThrow(/unless output is "table"/);
  expect(() => parse({ columns, model: 'rw30', compat: 'randomwalker' })).toThrow(/another shape/);
});
