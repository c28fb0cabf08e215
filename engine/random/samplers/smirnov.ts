import { samplerOf, type Sampler } from './sampler.ts';

export type Alternative = 'two.sided' | 'less' | 'greater';

/**
 * The two-sample Kolmogorov–Smirnov statistic under the null hypothesis, as R's `rsmirnov`. The pooled values
 * are dealt to the samples in order, by selection sampling (Knuth's algorithm S). `z` is the pooled sample, of
 * length m + n, and matters only for its ties: the distribution functions are compared between distinct values.
 */
export function smirnovSampler(
  [m, n]: readonly [number, number],
  z?: ArrayLike<number>,
  alternative: Alternative = 'two.sided',
): Sampler {
  const total = m + n;
  const sorted = z && Float64Array.from(z).sort();
  const endsTie = Uint8Array.from({ length: total }, (_, at) =>
    Number(!sorted || sorted[at] !== sorted[at + 1]),
  );
  return samplerOf((stream) => {
    // The gap is mn times the first distribution function less the second: a whole number.
    let gap = 0;
    let highest = 0;
    let lowest = 0;
    for (let at = 0, firstLeft = m; at < total; at++) {
      const isFirst = Number(stream.below(total - at) < firstLeft);
      firstLeft -= isFirst;
      gap += isFirst * total - m;
      if (endsTie[at] === 0) continue;
      if (gap > highest) highest = gap;
      if (gap < lowest) lowest = gap;
    }
    const above = alternative === 'less' ? 0 : highest;
    const below = alternative === 'greater' ? 0 : -lowest;
    return Math.max(above, below) / (m * n);
  });
}
