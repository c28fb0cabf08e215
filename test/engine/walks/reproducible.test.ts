import { afterAll, expect, test } from 'vitest';
import { models } from '../../../engine/walks/models.ts';
import { simulation } from '../../../engine/walks/simulation.ts';
import { parse, run, tableOf } from './run.ts';
import { nodePool } from '../../../main/threads/node-pool.ts';

const pools = [nodePool(1), nodePool(3)];
afterAll(() => Promise.all(pools.map((pool) => pool.close())));

test.each(models)('$id: more walks, or a split, leave each walk as it was', async ({ id: model }) => {
  for (const dimensions of model === 'self-avoiding' ? [2, 3] : [1, 2, 3]) {
    const spec = parse({ model, dimensions, walks: 5, steps: 6 });
    expect(simulation.parse(JSON.parse(JSON.stringify(spec)))).toEqual(spec);
    const whole = await tableOf(spec);
    const parts = simulation.split!(spec, 12)!;
    const tables = await Promise.all(
      Array.from({ length: parts.count }, (_, index) => tableOf(parts.part(index))),
    );
    expect(tables.map(({ y }) => y.length)).toEqual([12, 12, 6]);
    for (const name of Object.keys(whole))
      expect(tables.flatMap((table) => table[name])).toEqual(whole[name]);
    expect(whole.y.every(Number.isFinite)).toBe(true);
  }
});

test('axis y is the same in any dimension, and seeds differ', async () => {
  const { y } = await tableOf({ seed: 11 });
  expect((await tableOf({ seed: '11', dimensions: 3 })).y).toEqual(y);
  expect((await tableOf({ seed: '111' })).y).not.toEqual(y);
});

test.each([
  { model: 'ornstein-uhlenbeck', walks: 1100, steps: 1000, dimensions: 2 },
  { model: 'cauchy', walks: 10_100, steps: 1000, output: 'ensemble' },
  { model: 'self-avoiding', walks: 30, steps: 60 },
  { model: 'hawkes', walks: 1100, steps: 500 },
  { model: 'gamma', compat: 'randomwalker' },
  { model: 'gamma', source: 'xorwow' },
])('%j is the same for any number of workers', async (spec) => {
  const here = await run(spec);
  const bytesOf = (result: typeof here) =>
    Buffer.concat([...simulation.fingerprint(result)].map(({ buffer }) => Buffer.from(buffer)));
  for (const pool of pools)
    expect(bytesOf(await pool.run(simulation.run(here.spec))).equals(bytesOf(here))).toBe(true);
});
