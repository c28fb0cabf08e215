import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { presentation } from '../../../../engine/grid/views/presentation.ts';
import { unwatched } from '../../../../engine/job/plan.ts';
import { cellsIn, grow, modes, smallSpecs } from '../support.ts';

const { frame, overview, paths, tile, walkerNear } = presentation.views;
const pairs = (flat: Int32Array) =>
  Array.from({ length: flat.length / 2 }, (_, at) => [flat[2 * at], flat[2 * at + 1]]);

describe.each(modes)('replay in %s mode', (mode) => {
  it('takes each walker to the cell that it left, in the steps that it took', () => {
    const retraced = fc.property(smallSpecs(mode), (input) => {
      const result = grow(input);
      const walkers = [...result.cells.walker.subarray(result.seedCount)].slice(-8).reverse();
      for (const { walker, points, steps } of paths(result, { walkers }, unwatched)) {
        expect(points.length / 2).toBe(steps + 1);
        expect(pairs(points).at(-1)).toEqual(cellsIn(result)[result.cells.walker.indexOf(walker)]);
      }
    });
    fc.assert(retraced, { seed: 1, numRuns: 30 });
  });

  it('shows a walker on its path at every tick, from the seed to the whole cluster', () => {
    const result = grow({ mode, size: 31, walkers: 40, boundary: 'wrap', neighborhood: '8-hood' });
    const { pace, whole } = overview(result, { colorBy: 'arrival' });
    const [path] = paths(
      result,
      { walkers: [result.steps.indexOf(Math.max(...result.steps)) + 1] },
      unwatched,
    );
    pairs(path.points)
      .slice(0, -1)
      .forEach((cell, step) => {
        const shown = frame(result, { time: path.startTime + step });
        expect(pairs(shown.walkers)).toContainEqual(cell);
        expect(shown.cellCount).toBe(whole.times.filter((time) => time <= shown.time).length);
      });
    expect([...pace]).toEqual([...pace].sort((a, b) => a - b));
    expect(frame(result, { time: 0 })).toMatchObject({
      cellCount: 1,
      walkerCount: { dla: 1, chunked: 10 }[mode as string] ?? 40,
    });
    expect(frame(result, { time: pace.at(-1)! })).toMatchObject({
      cellCount: result.cells.x.length,
      walkerCount: 0,
    });
  });
});

it('thins a very long path, and still ends it at its cell', () => {
  const result = grow({ size: 2000, walkers: 1, boundary: 'wrap', maxSteps: 20_000_000, seed: 2 });
  const [{ points }, ...others] = paths(result, { walkers: [1, 2] }, unwatched);
  expect(points.length / 2).toBeLessThanOrEqual(10_001);
  expect(pairs(points).at(-1)).toEqual(cellsIn(result)[1]);
  expect(others).toEqual([]);
});

describe('a tile', () => {
  const result = grow({ mode: 'dla', size: 200, walkers: 1000 });
  const query = { left: 90, top: 80, width: 9, height: 7, bin: 3, colorBy: 'arrival' } as const;

  it('has a pixel for each bin with a cell, in order of growth', () => {
    const inside = cellsIn(result).filter(([x, y]) => x >= 90 && x < 117 && y >= 80 && y < 101);
    const bins = inside.map(([x, y]) => Math.floor((y - 80) / 3) * 9 + Math.floor((x - 90) / 3));
    expect([...tile(result, query).pixels]).toEqual([...new Set(bins)]);
  });

  it('is never larger than a screen', () => {
    expect(() => tile(result, { ...query, width: 16_384 })).toThrow(/width must be/);
  });

  it('leads back to the walker of a cell, once the cell is there', () => {
    const [x, y] = cellsIn(result)[500];
    expect(walkerNear(result, { x: x + 0.2, y, reach: 0.5, time: Infinity })).toBe(500);
    expect(walkerNear(result, { x, y, reach: 0.5, time: 10 })).toBeNull();
  });
});
