import { describe, expect, test } from 'vitest';
import { multinomialSampler } from '../../../engine/random/samplers/multinomial.ts';
import { smirnovSampler, type Alternative } from '../../../engine/random/samplers/smirnov.ts';
import { weightedChoiceSampler } from '../../../engine/random/samplers/weighted-choice.ts';
import { keyedStream, seedKey } from '../../../engine/random/stream.ts';
import { countsFit, drawn, fit, significance, type Law } from './goodness-of-fit.ts';
import { cases } from './sampler-cases.ts';

const newStream = () => keyedStream(seedKey('enumerated'), 6);

describe('smirnov', () => {
  /** From every way to choose the first sample out of the pooled one. */
  function enumerate(m: number, pooled: number[], alternative: Alternative): Law {
    const statistics: number[] = [];
    for (let mask = 0; mask < 1 << pooled.length; mask++) {
      const [first, second] = [1, 0].map((side) =>
        pooled.filter((_, index) => ((mask >> index) & 1) === side),
      );
      if (first.length !== m) continue;
      const share = (sample: number[], x: number) =>
        sample.filter((value) => value <= x).length / sample.length;
      const gaps = pooled.map((x) => share(first, x) - share(second, x));
      const measure = { 'two.sided': Math.abs, greater: (gap: number) => gap, less: (gap: number) => -gap };
      statistics.push(Math.max(...gaps.map(measure[alternative])));
    }
    const edges = [...new Set(statistics.map((value) => Number(value.toFixed(9)) + 1e-6))].sort(
      (a, b) => a - b,
    );
    return {
      edges,
      cumulative: edges.map((edge) => statistics.filter((value) => value <= edge).length / statistics.length),
    };
  }

  function sample(...args: Parameters<typeof smirnovSampler>): Float64Array {
    const values = new Float64Array(30_000);
    smirnovSampler(...args).fill(newStream(), values);
    return values;
  }

  const tied = [3, 1, 1, 1, 2, 1, 5, 4, 1, 4, 6];
  const distinct = tied.map((_, index) => index);

  test.each(['two.sided', 'less', 'greater'] as const)('%s, with and without ties', (alternative) => {
    expect(fit(sample([4, 7], undefined, alternative), enumerate(4, distinct, alternative))).toBeGreaterThan(
      significance,
    );
    expect(fit(sample([4, 7], tied, alternative), enumerate(4, tied, alternative))).toBeGreaterThan(
      significance,
    );
  });

  test('the test tells the sides apart', () => {
    expect(fit(sample([4, 7], tied, 'less'), enumerate(4, tied, 'greater'))).toBeLessThan(significance);
  });

  test("large equal samples follow Gnedenko and Korolyuk's exact law", () => {
    const n = 150;
    const edges: number[] = [];
    const cumulative: number[] = [];
    // P(D⁺ ≥ k/n) = C(2n, n − k) / C(2n, n).
    for (let k = 1, tail = 1; k < 40; k++) {
      tail *= (n - k + 1) / (n + k);
      edges.push((k - 0.5) / n);
      cumulative.push(1 - tail);
    }
    expect(fit(sample([n, n], undefined, 'greater'), { edges, cumulative })).toBeGreaterThan(significance);
  });
});

describe('weighted choice', () => {
  test.each([
    ['few', [0, 1, 2, 0, 0, 5, 0.01, 0]],
    ['huge', [1e308, 1.5e308, 1e308]],
    ['many', Array.from({ length: 3000 }, (_, index) => (index % 7) / (index + 1))],
  ])('follows %s weights, and never takes a weight of 0', (_, weights) => {
    const sampler = weightedChoiceSampler(weights);
    const stream = newStream();
    const counts = weights.map(() => 0);
    for (const index of drawn(200_000, () => sampler.draw(stream))) counts[index]++;
    const total = weights.reduce((sum, weight) => sum + weight / 4, 0);
    expect(
      countsFit(
        counts,
        weights.map((weight) => weight / 4 / total),
      ),
    ).toBeGreaterThan(significance);
    expect(counts.filter((count, index) => count > 0 && weights[index] === 0)).toEqual([]);
  });
});

describe('multinomial', () => {
  const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

  test.each([5, 40])('%d trials have the exact joint law', (size) => {
    const sampler = multinomialSampler(size, [2, 0, 3, 5]);
    const stream = newStream();
    const counts = new Float64Array(4);
    const seen = new Float64Array((size + 1) ** 2);
    let strays = 0;
    for (let draw = 0; draw < 100_000; draw++) {
      sampler.draw(stream, counts);
      seen[counts[0] * (size + 1) + counts[2]]++;
      if (counts[1] !== 0 || counts[0] + counts[2] + counts[3] !== size) strays++;
    }
    const masses = Array.from(seen, (_, cell) => {
      const [a, b] = [Math.floor(cell / (size + 1)), cell % (size + 1)];
      const c = size - a - b;
      return c < 0
        ? 0
        : (factorial(size) / (factorial(a) * factorial(b) * factorial(c))) * 0.2 ** a * 0.3 ** b * 0.5 ** c;
    });
    expect(strays).toBe(0);
    expect(countsFit(seen, masses)).toBeGreaterThan(significance);
  });

  test('a count among 100,000 trials is binomial', () => {
    const sampler = multinomialSampler(1e5, [0.5, 0.3, 0.2]);
    const stream = newStream();
    const counts = new Float64Array(3);
    const middles = drawn(50_000, () => (sampler.draw(stream, counts), counts[1]));
    const law = cases.find(({ name, args }) => name === 'binomial' && String(args) === '100000,0.3')!;
    expect(fit(middles, law)).toBeGreaterThan(significance);
  });
});
