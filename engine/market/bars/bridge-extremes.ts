import { log } from '../../random/portable-math.ts';

const levels = 4096;
let reachTable: Float64Array | undefined;

/** The mean of 2 × an exponential variate in each of its equally likely slices. */
function reaches(): Float64Array {
  const integral = (level: number): number => (level === 0 ? 0 : level * (1 - log(level / levels)));
  reachTable ??= Float64Array.from(
    { length: levels },
    (_, level) => 2 * (integral(level + 1) - integral(level)),
  );
  return reachTable;
}

/**
 * How far above and below its open each bar reaches, as log returns, from one random word a bar. Given its
 * return r and variance v, the path inside a bar is a Brownian bridge, whose peak is (r + √(r² + 2vE)) / 2 for
 * an exponential E (Glasserman 2004, "Monte Carlo Methods in Financial Engineering"); its trough mirrors that.
 * A high peak and a deep trough seldom come together, so the trough takes the opposite quantile to the peak,
 * plus noise that is sized to give the range its true variance.
 */
export function bridgeExtremes(
  { returns, variances }: Record<'returns' | 'variances', Float64Array>,
  words: Int32Array,
  peaks: Float64Array,
  troughs: Float64Array,
): void {
  const reach = reaches();
  const top = levels - 1;
  for (let i = 0; i < peaks.length; i++) {
    const move = returns[i];
    const variance = variances[i];
    const squared = move * move;
    const ratio = squared / variance;
    // 2.4 + 1.6 × min(ratio, 1), without a branch that could not be predicted.
    const blur = 3.2 + 0.8 * (ratio - Math.abs(ratio - 1));
    const word = words[i];
    const peakLevel = word >>> 20;
    // A symmetric shift, reflected at both ends, keeps the quantile uniform.
    let troughLevel = top - peakLevel + ((blur * ((word & 1023) - ((word >>> 10) & 1023))) | 0);
    troughLevel ^= troughLevel >> 31;
    troughLevel = (troughLevel ^ -(troughLevel >> 12)) & top;
    peaks[i] = 0.5 * (move + Math.sqrt(squared + variance * reach[peakLevel]));
    troughs[i] = 0.5 * (move - Math.sqrt(squared + variance * reach[troughLevel]));
  }
}
