import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import * as inPages from '../../engine/library.ts';
import * as inNode from '../../main/library.ts';
import { meander, scratchFolder } from '../support/cli.ts';

const walk = { type: 'walk', model: 'brownian', seed: 'library', walks: 4, steps: 6 } as const;

test('the public names are a deliberate list', () => {
  expect(Object.keys(inNode).sort()).toMatchInlineSnapshot(`
    [
      "InputError",
      "Walk",
      "arrivalTimes",
      "callR",
      "chainJumps",
      "confidenceInterval",
      "cumulative",
      "draw",
      "fitModel",
      "fitModels",
      "fromJSON",
      "generateMarket",
      "generateMarketColumns",
      "generateStock",
      "histogram",
      "loadPrices",
      "lookAlike",
      "quantile",
      "readPrices",
      "renderAreaChart",
      "renderBarChart",
      "renderCandlestickChart",
      "renderChart",
      "renderHtmlPage",
      "renderLineChart",
      "renderMultiLineChart",
      "resemblance",
      "run",
      "runToFile",
      "runningQuantile",
      "sample",
      "stepDistance",
      "streamMarket",
      "subsetWalks",
      "summarize",
      "summarizeWalks",
      "testRandomWalk",
      "toJSON",
    ]
  `);
  expect(Object.keys(inNode).filter((name) => !(name in inPages))).toEqual(['callR', 'runToFile']);
});

test.each([
  walk,
  { type: 'grid', seed: 1 },
  { type: 'market', seed: 1, count: 2, startDate: '2024-01-01' },
] as const)('Node, a page and the CLI agree on %j', async (spec) => {
  const fromCli = JSON.parse(
    meander(['run', '-', '--format', 'json'], { input: JSON.stringify(spec) }).stdout,
  );
  for (const result of [await inNode.run(spec, { workers: 2 }), await inPages.run(spec)]) {
    expect(JSON.parse(JSON.stringify(result))).toEqual(fromCli);
  }
});

test('a column is a typed array that is made once', async () => {
  const { table } = await inNode.run(walk);
  expect(table.cum_sum_y).toBeInstanceOf(Float64Array);
  expect(table.cum_sum_y).toBe(table.cum_sum_y);
  expect(table.cum_sum_y[1]).toBe(table.y[0] + table.y[1]);
});

test('a step function runs, though workers were asked for', async () => {
  const { table } = await inNode.run(
    { ...walk, model: 'custom', params: { formula: () => 2 } },
    { workers: 2 },
  );
  expect(table.cum_sum_y[5]).toBe(12);
});

test.each([inNode, inPages])(
  'a signal cancels a run, and bad input is an InputError',
  async ({ run, InputError }) => {
    const job = new AbortController();
    const large = { ...walk, walks: 1e6, steps: 1000, output: 'ensemble' } as const;
    await expect(run(large, { signal: job.signal, onProgress: () => job.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
    await expect(run({ ...walk, steps: -1 })).rejects.toBeInstanceOf(InputError);
  },
);

test('runToFile writes what the CLI prints', async () => {
  const file = path.join(scratchFolder(), 'walks.csv');
  const { spec } = await inNode.runToFile({ ...walk, seed: undefined }, file);
  expect(readFileSync(file, 'utf8')).toBe(meander(['run', '-'], { input: JSON.stringify(spec) }).stdout);
});
