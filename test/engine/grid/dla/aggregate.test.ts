import { describe, expect, it } from 'vitest';
import { Aggregate } from '../../../../engine/grid/dla/aggregate.ts';
import { chiSquaredTail } from '../../../../engine/stats/distributions.ts';
import { cellsIn, directionsOf, grow, neighborhoods, parse } from '../support.ts';

/**
 * Where a plain walk from far away sticks to a shape. By reversibility that is in proportion to the chance of
 * escaping from each sticky cell, which relaxation finds with a far circle held at 1.
 */
function harmonicMeasure(shape: number[][], directions: number[][]) {
  const [radius, side] = [60, 123];
  const at = (x: number, y: number) => (y + 61) * side + x + 61;
  const black = new Set(shape.map(([x, y]) => at(x, y)));
  const offsets = directions.map(([dx, dy]) => dy * side + dx);
  const sticky = new Set([...black].flatMap((cell) => offsets.map((offset) => cell + offset)));
  const escape = new Float64Array(side * side).map((_, cell) =>
    sticky.has(cell) || black.has(cell) ? 0 : 1,
  );
  const free = [...escape.keys()].filter(
    (cell) => escape[cell] && Math.hypot((cell % side) - 61, Math.floor(cell / side) - 61) < radius,
  );
  const around = (cell: number) =>
    offsets.reduce((sum, offset) => sum + escape[cell + offset], 0) / offsets.length;
  for (let sweep = 0; sweep < 250; sweep++)
    for (const cell of free) escape[cell] += 1.92 * (around(cell) - escape[cell]);
  const reached = [...sticky].filter((cell) => !black.has(cell) && around(cell) > 0);
  const total = reached.reduce((sum, cell) => sum + around(cell), 0);
  return new Map(
    reached.map((cell) => [`${(cell % side) - 61},${Math.floor(cell / side) - 61}`, around(cell) / total]),
  );
}

describe('an aggregate', () => {
  it.each(neighborhoods)('is hit as by a plain walk from far away, in the %s', (neighborhood) => {
    const hook = [
      [-3, -2],
      [-2, -2],
      [-1, -2],
      [0, -2],
      [1, -2],
      [2, -2],
      [2, -1],
      [2, 0],
      [2, 1],
      [2, 2],
      [1, 2],
      [0, 2],
    ];
    const aggregate = new Aggregate(parse({ mode: 'dla', size: 201, neighborhood }), 0);
    for (const [x, y] of hook) aggregate.add(101 + x, 101 + y);
    const particles = 100_000;
    const hits = new Map<string, number>();
    for (let particle = 0; particle < particles; particle++) {
      aggregate.release(particle);
      const cell = `${aggregate.x - 101},${aggregate.y - 101}`;
      hits.set(cell, (hits.get(cell) ?? 0) + 1);
    }
    const expected = harmonicMeasure(hook, directionsOf(neighborhood));
    expect([...hits.keys()].filter((cell) => !expected.has(cell))).toEqual([]);
    const misfit = [...expected].reduce(
      (sum, [cell, chance]) => sum + ((hits.get(cell) ?? 0) - chance * particles) ** 2 / (chance * particles),
      0,
    );
    expect(chiSquaredTail(misfit, expected.size - 1)).toBeGreaterThan(0.001);
  });

  it('gains one cell for each particle', () => {
    const { statistics, notes } = grow({
      mode: 'dla',
      walkers: 700,
      size: 16_384,
      growFrom: 'line',
      span: 0.001,
    });
    expect(statistics).toMatchObject({
      blackPixels: 716,
      stoppedAtEdge: false,
      terminationReasons: { blackNeighbor: 700 },
    });
    expect(notes).toEqual([]);
  });

  it('is more compact when particles are less sticky', () => {
    const [thin, thick] = [1, 0.02].map(
      (stickiness) => grow({ mode: 'dla', walkers: 2000, stickiness }).statistics,
    );
    expect(thick.radiusOfGyration).toBeLessThan(0.7 * thin.radiusOfGyration);
  });

  it('stops at the first cell on the edge, and says so', () => {
    const result = grow({ mode: 'dla', size: 40, walkers: 5000 });
    const cells = cellsIn(result);
    expect(cells.findIndex((cell) => cell.includes(1) || cell.includes(40))).toBe(cells.length - 1);
    expect(result.statistics).toMatchObject({ stoppedAtEdge: true, totalWalkers: cells.length - 1 });
    expect(result.notes).toEqual([
      expect.stringContaining(`reached the edge after ${cells.length - 1} of 5,000 particles`),
    ]);
  });
});
