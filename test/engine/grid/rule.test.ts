import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Cell, GridSpec } from '../../../engine/grid/fields.ts';
import { endings } from '../../../engine/grid/growth.ts';
import { seedCellsOf } from '../../../engine/grid/seed-cells.ts';
import { keyedStream, seedKey } from '../../../engine/random/stream.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { quantile } from '../../../engine/stats/quantile.ts';
import references from '../../fixtures/grid/randomwalk.json' with { type: 'json' };
import { cellsIn, directionsOf, grow, smallSpecs, type Input } from './support.ts';

/** The rule as the manual words it, with no care for speed. It shares only the streams with the engine. */
function followTheRule(spec: GridSpec) {
  const { size, mode } = spec;
  const directions = directionsOf(spec.neighborhood);
  const cells = seedCellsOf(spec);
  const black = new Set(cells.map(String));
  const wrap = (at: number) => (spec.boundary === 'wrap' ? ((at + size - 1) % size) + 1 : at);
  const moved = ([x, y]: Cell, [dx, dy]: number[]): Cell => [wrap(x + dx), wrap(y + dy)];
  const isOff = (cell: Cell) => cell.some((at) => at < 1 || at > size);

  const walkers = Array.from({ length: spec.walkers }, (_, index) => {
    const stream = keyedStream(seedKey(spec.seed), 2, 0, index);
    const range = 2 ** Math.ceil(Math.log2(size));
    let at: Cell;
    do {
      const word = stream.uint32();
      at = [(word % range) + 1, ((word >>> 16) % range) + 1];
    } while (isOff(at) || black.has(String(at)));
    return { stream, at, steps: 0, ending: '', pending: [] as number[] };
  });
  type Walker = (typeof walkers)[number];

  function step(walker: Walker) {
    if (walker.pending.length === 0) {
      const [word, base] = [walker.stream.uint32(), directions.length];
      walker.pending = Array.from(
        { length: base === 4 ? 16 : 10 },
        (_, digit) => Math.floor(word / base ** digit) % base,
      );
    }
    walker.at = moved(walker.at, directions[walker.pending.shift()!]);
    if (isOff(walker.at)) return 'hitBoundary';
    walker.steps++;
    if (black.has(String(walker.at))) return 'touchedBlack';
    if (directions.some((way) => black.has(String(moved(walker.at, way))))) return 'blackNeighbor';
    return walker.steps === spec.maxSteps ? 'maxSteps' : '';
  }
  function settle({ at, ending }: Walker) {
    if (ending !== 'blackNeighbor' || black.has(String(at))) return;
    black.add(String(at));
    cells.push(at);
  }

  while (mode === 'lockstep' && walkers.some(({ ending }) => !ending)) {
    for (const walker of walkers.filter(({ ending }) => !ending)) {
      walker.ending = step(walker);
      settle(walker);
    }
  }
  const batchSize = mode === 'chunked' ? spec.batchSize : spec.walkers;
  for (let first = 0; mode !== 'lockstep' && first < spec.walkers; first += batchSize) {
    const batch = walkers.slice(first, first + batchSize);
    for (const walker of batch) {
      if (black.has(String(walker.at))) walker.ending = 'startedOnBlack';
      while (!walker.ending) walker.ending = step(walker);
    }
    batch.forEach(settle);
  }
  return { cells, steps: walkers.map(({ steps }) => steps), endings: walkers.map(({ ending }) => ending) };
}

describe('the rule', () => {
  it.each(['lockstep', 'static', 'chunked'] as const)('is followed step for step in %s mode', (mode) => {
    const followed = fc.property(smallSpecs(mode), (input) => {
      const result = grow(input);
      expect({
        cells: cellsIn(result),
        steps: [...result.steps],
        endings: Array.from(result.endings, (ending) => endings[ending]),
      }).toEqual(followTheRule(result.spec));
    });
    fc.assert(followed, { seed: 1, numRuns: 40 });
  });

  it.each([
    [3, 2],
    [20, 10],
    [21, 11],
  ])('starts a grid of %i from cell %i', (size, centre) => {
    expect(cellsIn(grow({ size, walkers: 1 }))[0]).toEqual([centre, centre]);
  });

  it.each(references)('agrees with the R package: $spec.neighborhood, $spec.boundary', (reference) => {
    const repeats = grow({ ...(reference.spec as Input), repeat: 2000 }).repeats!;
    for (const name of ['blackPixels', 'totalSteps'] as const) {
      const { mean, sd } = moments(repeats.map((run) => run[name]));
      const standardError = Math.hypot(sd / Math.sqrt(2000), reference[name].sd / Math.sqrt(reference.runs));
      expect(Math.abs(mean - reference[name].mean)).toBeLessThan(3 * standardError);
      expect(sd / reference[name].sd).toBeCloseTo(1, 0.5);
    }
  });

  it('carries a very long walk on from leg to leg', () => {
    const alone = { size: 2000, walkers: 1, boundary: 'wrap', maxSteps: 20_000_000, seed: 2 } as const;
    const [batched, inLockstep] = [grow({ ...alone, mode: 'static' }), grow(alone)];
    expect(batched.steps[0]).toBeGreaterThan(1_000_000);
    expect(batched.statistics.blackPixels).toBe(2);
    expect([batched.steps, batched.cells]).toEqual([inLockstep.steps, inLockstep.cells]);
  });
});

describe('statistics', () => {
  it.each([{ walkers: 30 }, { walkers: 1200, maxSteps: 40 }])('describe the walkers of %o', (input) => {
    const { statistics, steps, cells } = grow(input);
    const sum = (values: Iterable<number>) => [...values].reduce((total, value) => total + value);
    expect(statistics).toMatchObject({
      blackPixels: cells.x.length,
      blackPercentage: cells.x.length / 25,
      totalSteps: sum(steps),
      minSteps: Math.min(...steps),
      percentile25: quantile(steps, 0.25),
      medianSteps: quantile(steps, 0.5),
      percentile75: quantile(steps, 0.75),
      maxSteps: Math.max(...steps),
    });
    expect(sum(Object.values(statistics.terminationReasons))).toBe(input.walkers);
    expect(statistics.terminationReasons.blackNeighbor).toBe(cells.x.length - 1);
  });
});
