import { expect, test } from 'vitest';
import { normalMethods } from '../../../engine/random/stream.ts';
import { runHere } from '../../../engine/job/plan.ts';
import { comesInParts, keyedMaker, partMaker } from '../../../engine/walks/generate.ts';
import { models } from '../../../engine/walks/models.ts';
import { simulation } from '../../../engine/walks/simulation.ts';
import { meander } from '../../support/cli.ts';
import { parse } from './run.ts';

const specs = [
  ...models.map(({ id }) => ({ model: id })),
  ...normalMethods.map((normalMethod) => ({ model: 'gbm', normalMethod })),
  { model: 'levy-stable', params: { isotropic: true } },
  { model: 't', params: { ncp: 1 } },
  { model: 'custom', params: { formula: 'normal() + previous / 2 - y / step' } },
]
  .map((spec) => parse({ ...spec, steps: 1001, dimensions: 2, initial: 1 }))
  .filter(comesInParts);

test.each(specs)('$model gives the same steps in parts as whole', (spec) => {
  const [whole, joined] = [0, 1].map(() => [new Float64Array(1001), new Float64Array(1001)]);
  const make = partMaker(spec);
  for (const walk of [0, 1]) {
    keyedMaker(spec)(walk, whole);
    for (let done = 0; done < 1001; done += 333) {
      make(
        walk,
        joined.map((axis) => axis.subarray(done, done + 333)),
        done,
      );
    }
    expect(joined).toEqual(whole);
  }
});

test('one long walk reports progress while it is made', () => {
  const seen: number[] = [];
  runHere(simulation.run(parse({ walks: 1, steps: 700_000 })), {
    progress: (share) => seen.push(share),
    emit() {},
  });
  const gaps = seen.map((share, index) => share - (seen[index - 1] ?? 0));
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...gaps)).toBeLessThan(0.1);
});

test('long walks stream the rows of their table', () => {
  const spec = parse({
    model: 'ornstein-uhlenbeck',
    walks: 2,
    firstWalk: 3,
    steps: 70_000,
    dimensions: 2,
    initial: [1, 2],
  });
  const table = simulation.table(runHere(simulation.run(spec)));
  const stream = simulation.stream!(spec)!;
  const pages = stream.pages();
  const streamed = Array.from({ length: stream.pageCount }, () => pages.next().value!);
  expect([stream.headings, pages.next().done]).toEqual([table.headings, true]);
  const held = [...table.pages()];
  const bytesOf = (all: typeof held, column: number) =>
    Buffer.concat(all.map((page) => new Uint8Array((page[column] as Float64Array).buffer)));
  table.headings.forEach(({ name }, column) =>
    expect(bytesOf(streamed, column).equals(bytesOf(held, column)), name).toBe(true),
  );
});

test('the CSV of a long walk ends as its JSON does', () => {
  const walk = (...flags: string[]) =>
    meander(['walk', 'normal', '--seed', '1', '--walks', '1', '--steps', '70000', ...flags]).stdout;
  const { table } = JSON.parse(walk('--format', 'json')) as { table: Record<string, number[]> };
  const lines = walk('--workers', '2').trimEnd().split('\n');
  expect([lines.length, lines.at(-1)]).toEqual([
    70_001,
    Object.values(table)
      .map((column) => column.at(-1))
      .join(),
  ]);
});
