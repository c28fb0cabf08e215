import { samplerOf, type Sampler } from './sampler.ts';

/** Wilcoxon's signed-rank statistic: the sum of a random subset of 1…n. Each random byte decides eight ranks. */
export function signedRankSampler(n: number): Sampler {
  const bitCounts = new Uint8Array(256);
  const rankSums = new Uint8Array(256);
  for (let byte = 1; byte < 256; byte++) {
    bitCounts[byte] = bitCounts[byte >> 1] + (byte & 1);
    rankSums[byte] = rankSums[byte >> 1] + bitCounts[byte];
  }
  return samplerOf((stream) => {
    let sum = 0;
    for (let settled = 0; settled < n; settled += 32) {
      let bits = stream.uint32() >>> Math.max(0, settled + 32 - n);
      for (let base = settled; bits !== 0; base += 8, bits >>>= 8) {
        sum += base * bitCounts[bits & 255] + rankSums[bits & 255];
      }
    }
    return sum;
  });
}
