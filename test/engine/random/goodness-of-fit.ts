import { chiSquaredTail } from '../../../engine/stats/distributions.ts';

/** A law as points on its distribution function: `cumulative[i]` is P(X ≤ `edges[i]`). */
export interface Law {
  readonly edges: readonly number[];
  readonly cumulative: readonly number[];
}

/** A right sampler falls below this once in 100,000 seeds. */
export const significance = 1e-5;

/** The p-value of Pearson's test. Cells that expect fewer than 10 are pooled with a neighbour. */
export function countsFit(counts: ArrayLike<number>, probabilities: readonly number[]): number {
  const total = Array.from(counts).reduce((sum, count) => sum + count, 0);
  const cells = [{ seen: 0, expected: 0 }];
  probabilities.forEach((probability, index) => {
    if (cells.at(-1)!.expected >= 10) cells.push({ seen: 0, expected: 0 });
    cells.at(-1)!.seen += counts[index];
    cells.at(-1)!.expected += probability * total;
  });
  if (cells.at(-1)!.expected < 10) {
    const last = cells.pop()!;
    cells.at(-1)!.seen += last.seen;
    cells.at(-1)!.expected += last.expected;
  }
  const statistic = cells.reduce((sum, { seen, expected }) => sum + (seen - expected) ** 2 / expected, 0);
  return chiSquaredTail(statistic, cells.length - 1);
}

export function fit(values: Float64Array, { edges, cumulative }: Law): number {
  const counts = new Float64Array(edges.length + 1);
  for (const value of values) {
    if (Number.isNaN(value)) return 0;
    let cell = 0;
    while (cell < edges.length && value > edges[cell]) cell++;
    counts[cell]++;
  }
  return countsFit(
    counts,
    [...cumulative, 1].map((upTo, cell) => upTo - (cumulative[cell - 1] ?? 0)),
  );
}

export function lawOf(edges: readonly number[], distribution: (x: number) => number): Law {
  return { edges, cumulative: edges.map((edge) => distribution(edge)) };
}

export function drawn(count: number, draw: () => number): Float64Array {
  return new Float64Array(count).map(() => draw());
}
