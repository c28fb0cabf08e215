import { describe, expect, it } from 'vitest';
import { Clearance } from '../../../../engine/grid/dla/clearance.ts';
import { jumpHalves, jumpTables, placeOnSide } from '../../../../engine/grid/dla/jumps.ts';
import { squareExit } from '../../../../engine/grid/dla/square-exit.ts';
import { keyedStream, seedKey } from '../../../../engine/random/stream.ts';
import { cellsIn, directionsOf, grow, neighborhoods } from '../support.ts';

/** Lets a unit of probability spread from the centre, step by step, and collects it at the sides. */
function spreadToSides(directions: number[][], half: number) {
  const side = 2 * half + 1;
  const exits = new Float64Array(half + 1);
  let mass = new Float64Array(side * side);
  mass[half * side + half] = 1;
  for (let step = 0; step < 25 * half * half; step++) {
    const next = new Float64Array(mass.length);
    mass.forEach((amount, cell) => {
      for (const [dx, dy] of amount > 0 ? directions : []) {
        const across = Math.abs((cell % side) + dx - half);
        const down = Math.abs(Math.floor(cell / side) + dy - half);
        if (Math.max(across, down) === half) exits[Math.min(across, down)] += amount / directions.length;
        else next[cell + dy * side + dx] += amount / directions.length;
      }
    });
    mass = next;
  }
  return exits;
}

describe.each(neighborhoods)('jumps in the %s', (neighborhood) => {
  it.each([1, 2, 3, 4, 8])('leave a square of half-width %i where single steps do', (half) => {
    const walked = spreadToSides(directionsOf(neighborhood), half);
    squareExit(neighborhood, half).forEach((chance, place) => expect(chance).toBeCloseTo(walked[place], 10));
  });

  it('keep the mean of a lattice-harmonic polynomial, at every length', () => {
    // x⁴ − 6x²y² + y⁴ − c (x² + y²) equals the mean of its neighbours when c is 1, or −1 with diagonals.
    const c = neighborhood === '4-hood' ? 1 : -1;
    for (const x of jumpHalves) {
      const chances = [...squareExit(neighborhood, x)];
      const value = (y: number) => x ** 4 - 6 * x * x * y * y + y ** 4 - c * (x * x + y * y);
      expect(chances.reduce((sum, chance) => sum + chance)).toBeCloseTo(1, 9);
      expect(chances.reduce((sum, chance, y) => sum + chance * value(y), 0) / x ** 4).toBeCloseTo(0, 8);
    }
  });

  it.each([0, 1, 4, 9, 24])('are drawn with their chances, for jump %i', (jump) => {
    const chances = squareExit(neighborhood, jumpHalves[jump]);
    const drawn = new Float64Array(chances.length);
    const tables = jumpTables(neighborhood);
    for (let bits = 0; bits < 2 ** 20; bits++) drawn[placeOnSide(tables, jump, bits << 12)] += 2 ** -20;
    chances.forEach((chance, place) => expect(drawn[place]).toBeCloseTo(chance, 4.5));
  });

  it('never pass a sticky cell, and are not needlessly short', () => {
    const cells = cellsIn(grow({ mode: 'dla', walkers: 1500, size: 4000, neighborhood }));
    const clearance = new Clearance(neighborhood, 2000);
    for (const [x, y] of cells) clearance.add(x, y);
    const sticky = cells.flatMap(([x, y]) => directionsOf(neighborhood).map(([dx, dy]) => [x + dx, y + dy]));
    const stream = keyedStream(seedKey(1), 0);
    for (let probe = 0; probe < 600; probe++) {
      const reach = [40, 200, 1900][probe % 3];
      const [x, y] = [0, 0].map(() => 2000 - reach + stream.below(2 * reach));
      if (clearance.isBlack(x, y)) continue;
      const room = sticky.reduce(
        (least, cell) => Math.min(least, Math.max(Math.abs(cell[0] - x), Math.abs(cell[1] - y))),
        Infinity,
      );
      const half = jumpHalves[clearance.jumpFrom(x, y)] ?? 0;
      expect(half).toBeLessThanOrEqual(room);
      expect(half).toBeGreaterThanOrEqual(room / 3);
    }
  });
});
