import { expect, test } from 'vitest';
import { binomialHat } from '../../../engine/random/samplers/binomial.ts';
import { poissonHat } from '../../../engine/random/samplers/poisson.ts';
import type { Hat } from '../../../engine/random/samplers/transformed-rejection.ts';

/**
 * Rejection is exact only if no acceptance probability is above 1, or below the squeeze where that applies. A
 * breach of half a percent on one count would need billions of draws to show, so this checks every count.
 */
function breaches({ a, b, centre, most, squeeze, height }: Hat): number {
  const marginAt = (x: number): number => {
    const distance = Math.abs(x - centre);
    const sum = 2 * a + b / 2 + distance;
    return 0.5 - (sum - Math.sqrt(sum * sum - 2 * b * distance)) / (2 * b);
  };
  let found = marginAt(0) >= 0.07 || marginAt(Math.min(most + 1, 10 * centre)) >= 0.07 ? 1 : 0;
  for (
    let count = Math.max(0, Math.floor(centre - 4 * b));
    count <= Math.min(most, centre + 4 * b);
    count++
  ) {
    const acceptance = (margin: number): number => height(count) * (a / (margin * margin) + b);
    const ends = [marginAt(count), marginAt(count + 1)];
    const innermost = Math.floor(centre) === count ? 0.5 : Math.max(...ends);
    if (acceptance(Math.min(...ends)) > 1 || (innermost >= 0.07 && acceptance(innermost) < squeeze)) found++;
  }
  return found;
}

const means = [...Array.from({ length: 1200 }, (_, index) => 10 * 1.002 ** index), 1e3, 1e4, 1e6, 1e7];

test('the Poisson hat and squeeze hold at every count', () => {
  expect(means.filter((mean) => breaches(poissonHat(mean)) > 0)).toEqual([]);
});

test.each([0.5, 0.3, 0.05, 1e-6])('the binomial hat and squeeze hold at every count for prob %d', (prob) => {
  expect(means.filter((mean) => breaches(binomialHat(Math.ceil(mean / prob), prob)) > 0)).toEqual([]);
});

test("the paper's own Poisson hat does not", () => {
  const hat = poissonHat(14.05);
  expect(breaches({ ...hat, height: (count) => hat.height(count) / 0.99 })).toBeGreaterThan(0);
});
