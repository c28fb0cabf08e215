import { clamp } from '../../numbers/clamp.ts';
import { normalCdf } from '../../stats/distributions.ts';
import type { Loadings } from '../coupling/loadings.ts';
import { noises, uses, type Owner } from '../streams.ts';
import { blockBars, type ShockMixer } from './shock-mixer.ts';

const knotsPerSd = 64;
const maxSds = 4;
let knots: Record<'peak' | 'blur', Float64Array> | undefined;

/** For each normal quantile: the peak's level, and the difference of two 10-bit numbers, which is triangular. */
function tables(): NonNullable<typeof knots> {
  if (knots) return knots;
  const shares = Float64Array.from({ length: 2 * maxSds * knotsPerSd + 2 }, (_, knot) =>
    normalCdf(knot / knotsPerSd - maxSds),
  );
  const triangular = (share: number): number =>
    share < 0.5 ? Math.sqrt(2 * share) - 1 : 1 - Math.sqrt(2 - 2 * share);
  knots = {
    peak: shares.map((share) => 4096 * share),
    blur: shares.map((share) => 1023 * triangular(share)),
  };
  return knots;
}

function lookUp(table: Float64Array, z: number): number {
  const place = (clamp(z, -maxSds, maxSds) + maxSds) * knotsPerSd;
  const knot = place | 0;
  return table[knot] + (place - knot) * (table[knot + 1] - table[knot]);
}

/** A range is as wide upside down, so ranges go with the square of the correlation. The rest is the stock's own. */
function squared(loadings: Loadings, owner: Owner): Loadings {
  const terms = loadings.map(({ source, weight }) => ({ source, weight: weight * weight }));
  const rest = terms.reduce((left, { weight }) => left - weight * weight, 1);
  const source = { id: `range ${owner.key.join()} ${owner.index}`, owner, use: uses.extremes };
  return rest > 1e-9 ? [...terms, { source, weight: Math.sqrt(rest) }] : terms;
}

const peaks = new Float64Array(blockBars);
const ranges = new Float64Array(blockBars);

/** Writes the words that `bridgeExtremes` reads, block after block, from normals that are correlated like the bars. */
export function sharedExtremes(
  loadings: Loadings,
  owner: Owner,
  mixer: ShockMixer,
): (words: Int32Array) => void {
  const rangeLoadings = squared(loadings, owner);
  let block = 0;
  return (words) => {
    const { peak, blur } = tables();
    mixer.mix(loadings, noises.peak, block, peaks.subarray(0, words.length));
    mixer.mix(rangeLoadings, noises.range, block++, ranges.subarray(0, words.length));
    for (let i = 0; i < words.length; i++) {
      const shift = Math.round(lookUp(blur, ranges[i]));
      words[i] = (lookUp(peak, peaks[i]) << 20) | (shift < 0 ? -shift << 10 : shift);
    }
  };
}
