import { expect, test } from 'vitest';
import { BinomialHat } from '../../../engine/random/samplers/binomial.ts';
import { binomialMass } from '../../../engine/random/samplers/masses.ts';
import { PoissonHat } from '../../../engine/random/samplers/poisson.ts';
import type { Hat } from '../../../engine/random/samplers/transformed-rejection.ts';

/**
 * Rejection is exact only if no acceptance probability is above 1, or below the squeeze where that applies. A
 * breach of half a percent on one count would need billions of draws to show, so this checks every count.
 */
function breaches(hat: Hat, raised = 1): number {
  const { a, b, centre, max, squeeze } = hat;
  const marginAt = (x: number): number => {
    const distance = Math.abs(x - centre);
    const sum = 2 * a + b / 2 + distance;
    return 0.5 - (sum - Math.sqrt(sum * sum - 2 * b * distance)) / (2 * b);
  };
  let found = marginAt(0) >= 0.07 || marginAt(Math.min(max + 1, 10 * centre)) >= 0.07 ? 1 : 0;
  for (let count = Math.max(0, Math.floor(centre - 4 * b)); count <= Math.min(max, centre + 4 * b); count++) {
    const accepts = (v: number, margin: number) =>
      hat.isUnder(count, (v * raised) / (a / (margin * margin) + b));
    const ends = [marginAt(count), marginAt(count + 1)];
    const innermost = Math.floor(centre) === count ? 0.5 : Math.max(...ends);
    if (accepts(1, Math.min(...ends)) || (innermost >= 0.07 && !accepts(squeeze, innermost))) found++;
  }
  return found;
}

const means = [...Array.from({ length: 1200 }, (_, index) => 10 * 1.002 ** index), 1e3, 1e4, 1e6, 1e7];

test('the Poisson hat and squeeze hold at every count', () => {
  expect(means.filter((mean) => breaches(new PoissonHat().fit(mean)) > 0)).toEqual([]);
});

test.each([0.5, 0.3, 0.05, 1e-6])('the binomial hat and squeeze hold at every count for prob %d', (prob) => {
  expect(means.filter((mean) => breaches(new BinomialHat().fit(Math.ceil(mean / prob), prob)) > 0)).toEqual(
    [],
  );
});

test("the paper's own Poisson hat does not", () => {
  const hat = new PoissonHat().fit(14.05);
  expect(breaches(hat, 0.99)).toBeGreaterThan(0);
});

test.each([0.5, 0.3, 0.05, 1e-6])(
  'the shortcut by the normal curve never overrules the mass for prob %d',
  (prob) => {
    const overruled = means.filter((mean, index) => {
      if (index % 10 !== 0) return false;
      const size = Math.ceil(mean / prob);
      const hat = new BinomialHat().fit(size, prob);
      const area =
        (2.83 + 5.1 / hat.b) *
        Math.sqrt(size * prob * (1 - prob)) *
        binomialMass(Math.floor((size + 1) * prob), size, prob);
      for (
        let count = Math.max(0, Math.floor(mean - 3 * hat.b));
        count <= Math.min(size, mean + 3 * hat.b);
        count++
      ) {
        const level = binomialMass(count, size, prob) / area;
        if (!hat.isUnder(count, level * (1 - 1e-9)) || hat.isUnder(count, level * (1 + 1e-9))) return true;
      }
      return false;
    });
    expect(overruled).toEqual([]);
  },
);
