import { expect, test } from 'vitest';
import { unwatched } from '../../../../engine/job/plan.ts';
import { readColumn } from '../../../../engine/walks/tracker.ts';
import { readPath } from '../read-path.ts';
import { models } from '../../../../engine/walks/models.ts';
import { cameraFor } from '../../../../engine/walks/views/camera.ts';
import { presentation } from '../../../../engine/walks/views/presentation.ts';
import { figureOf, layersOf, run } from './support.ts';

const viewNames = ['paths', 'trails', 'ensemble', 'ends', 'displacement', 'passage'];

test('a panel for each column holds the table’s values, across blocks', () => {
  const result = run({ walks: 2, steps: 9000, initial: 5 });
  const { panels } = figureOf(result, 'paths', { columns: ['cum_mean', 'cum_sum'], forFile: true });
  const [sums, means] = panels.map((panel) => layersOf(panel, 'line')[1]);
  expect(Array.from(sums.y)).toEqual([5, ...readPath(result, 0, 1)]);
  expect(means.y).toEqual(readColumn(result, { statistic: 'cum_mean', axis: 0 }, 1));
  expect([sums.x[0], means.x[0], means.x[8999]]).toEqual([0, 1, 9000]);
});

test('a dense run comes as one raster, and as lines again when zoomed in', () => {
  const result = run({ walks: 50, steps: 5000 });
  const [whole] = figureOf(result, 'paths').panels;
  expect([layersOf(whole, 'raster').length, layersOf(whole, 'line').length]).toEqual([1, 0]);
  const [zoomed] = figureOf(result, 'paths', { viewports: [{ x: [4090, 4110] }] }).panels;
  const lines = layersOf(zoomed, 'line');
  expect(lines).toHaveLength(50);
  expect(lines[7].y[Array.from(lines[7].x).indexOf(4100)]).toBe(readPath(result, 0, 7)[4099]);
  expect(zoomed.y.domain).toEqual(whole.y.domain);
});

test('a draft draws fewer walks on the same axes, and says so', () => {
  const result = run({ walks: 20, steps: 99_999 });
  const [[whole], [draft]] = [{}, { draft: true }].map((query) => figureOf(result, 'paths', query).panels);
  expect([whole, draft].map(({ layers }) => layers[0].label)).toEqual([
    'Normal, 20 walks',
    'Normal, first 10 of 20 walks',
  ]);
  expect(draft.y.domain).toEqual(whole.y.domain);
});

test('playing stops the walks at a step and keeps the axes', () => {
  const result = run({ walks: 3, steps: 50, dimensions: 2 });
  const [[whole], [part]] = [{}, { until: 20 }].map((query) => figureOf(result, 'trails', query).panels);
  expect(Array.from(layersOf(part, 'line')[2].x)).toEqual([0, ...readPath(result, 0, 2).subarray(0, 20)]);
  expect(part.x.domain).toEqual(whole.x.domain);
});

test('a point on a walk singles out that walk, and one far from all none', () => {
  const result = run({ walks: 20, steps: 100, firstWalk: 100 });
  const viewports = [{ x: [0, 100], y: [-10, 10] }] as const;
  const at = (y: number) => presentation.views.onePath(result, { viewports, point: [0, 80, y] }, unwatched);
  const found = at(readPath(result, 0, 13)[79]);
  expect([found?.walk, found?.layers[0].at(-1)?.label]).toEqual([13, 'Walk 114']);
  expect(at(9.9)).toBeUndefined();
});

test('the camera shows x to the right, z upwards, and near things larger', () => {
  const camera = cameraFor(
    [
      [-1, 1],
      [-1, 1],
      [-1, 1],
    ],
    { yaw: 0, pitch: 0 },
  );
  const [x, y, z] = [Float64Array.of(1, 0, 1), Float64Array.of(0, 0, -1), Float64Array.of(0, 1, 0)];
  camera.project(x, y, z);
  expect([x[0], y[0], x[1], y[1]].map((value) => value * Math.sqrt(3))).toEqual(
    [1, 0, 0, 1].map((value) => expect.closeTo(value)),
  );
  expect(x[2]).toBeGreaterThan(x[0]);
});

test('says what a log axis left out', () => {
  const result = run({ model: 'custom', walks: 2, steps: 5, initial: 3, params: { formula: '-1' } });
  expect(presentation.svg(result, { log: true })).toContain('6 values at or below zero');
});

test.each([
  ...models.map(({ id }) => ({ model: id })),
  { params: { sd: 0 } },
  { walks: 1, steps: 1 },
  { initial: 1e14 },
  { initial: 1e308, params: { sd: 1e307 } },
  { params: { sd: 1e-300 } },
  { model: 'custom', params: { formula: '1 / 0' } },
  { model: 'gbm', initial: 0 },
  { output: 'ensemble' },
])('every picture of %j has marks with finite coordinates', (spec) => {
  for (const dimensions of [2, 3]) {
    const result = run({ walks: 4, steps: 12, dimensions, ...spec });
    for (const view of dimensions === 2 ? viewNames : ['trails']) {
      const svg = presentation.svg(result, { view });
      expect(svg, view).not.toMatch(/NaN|Infinity/);
      expect(svg.slice(svg.indexOf('clip-path')), view).toMatch(/<path|<circle|<image|Left out/);
    }
  }
});

test.each([
  { walks: 500, steps: 2000 },
  { walks: 1, steps: 100_000, dimensions: 3 },
  { walks: 500, steps: 1000, output: 'ensemble' },
])('the thumbnail of %j is small and wordless', (spec) => {
  const svg = presentation.thumbnail(run(spec));
  expect(svg.length).toBeLessThan(60_000);
  expect(svg).toContain('<path');
  expect(svg).not.toMatch(/<text|undefined/);
});

test('a query of nonsense gives the usual picture', () => {
  const result = run({});
  const nonsense = {
    width: 'wide',
    columns: ['constructor'],
    viewports: [7, { x: [NaN, 1] }],
    opacity: {},
    axis: 9,
  };
  expect(figureOf(result, 'paths', nonsense as never)).toEqual(figureOf(result, 'paths'));
});
