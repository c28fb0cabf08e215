import { log } from '../portable-math.ts';
import { binomialMass } from './masses.ts';
import { constantSampler, samplerOf, type Sampler } from './sampler.ts';
import { maxTabulatedVariance, tabulatedSampler } from './tabulated.ts';

/**
 * White balls among `drawn` taken from an urn of `white` and `black` (R's m, n and k): a table, or else the
 * ratio of uniforms, algorithm HRUE (Stadlober 1990).
 */
export function hypergeometricSampler(white: number, black: number, drawn: number): Sampler {
  const total = white + black;
  const min = Math.max(0, drawn - black);
  const max = Math.min(drawn, white);
  if (min === max) return constantSampler(min);
  const share = drawn / total;
  const mean = white * share;
  const variance = (mean * (black / total) * (total - drawn)) / (total - 1);
  const mode = Math.max(min, Math.min(max, Math.floor(((drawn + 1) * (white + 1)) / (total + 2))));
  if (variance <= maxTabulatedVariance) {
    const ratio = (count: number): number =>
      ((white - count) * (drawn - count)) / ((count + 1) * (black - drawn + count + 1));
    return tabulatedSampler(min, mode, max, ratio);
  }

  const weight = (count: number): number =>
    binomialMass(count, white, share) * binomialMass(drawn - count, black, share);
  const peak = weight(mode);
  const width = Math.sqrt((8 / Math.E) * (variance + 0.5)) + 3 - 2 * Math.sqrt(3 / Math.E);
  const inverseSd = 1 / Math.sqrt(variance);

  function isUnder(count: number, level: number): boolean {
    // By Stirling's series, log(weight / peak) is within (1 + z)³ / sd of −z² / 2, which settles most cases.
    const z = Math.abs(count - mean) * inverseSd;
    const excess = log(level) + 0.5 * z * z;
    if (Math.abs(excess) > (1 + z) * (1 + z) * (1 + z) * inverseSd) return excess < 0;
    return level * peak <= weight(count);
  }

  return samplerOf((stream) => {
    for (;;) {
      const u = stream.uniform();
      const count = Math.floor((width * (stream.uniform() - 0.5)) / u + 0.5 + mean);
      if (count >= min && count <= max && isUnder(count, u * u)) return count;
    }
  });
}
