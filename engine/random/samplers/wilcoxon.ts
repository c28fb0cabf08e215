import { samplerOf, type Sampler } from './sampler.ts';

/**
 * The rank-sum (Mann–Whitney) statistic of samples of `m` and `n`, from 0 to mn. Its law is symmetric in the
 * two, so only the smaller sample's ranks are drawn, by Floyd's algorithm (Bentley and Floyd 1987).
 */
export function wilcoxonSampler(m: number, n: number): Sampler {
  const size = Math.min(m, n);
  const total = m + n;
  const isTaken = new Uint8Array(total);
  const ranks = new Int32Array(size);
  return samplerOf((stream) => {
    let sum = 0;
    for (let index = 0; index < size; index++) {
      const newest = total - size + index;
      const candidate = stream.below(newest + 1);
      const rank = candidate + isTaken[candidate] * (newest - candidate);
      isTaken[rank] = 1;
      ranks[index] = rank;
      sum += rank - index;
    }
    for (let index = 0; index < size; index++) isTaken[ranks[index]] = 0;
    return sum;
  });
}
