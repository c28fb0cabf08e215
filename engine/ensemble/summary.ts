import { sharedFloats } from '../job/shared-memory.ts';

export const quantileKeys = ['0.025', '0.25', '0.5', '0.75', '0.975'] as const;
export type QuantileKey = (typeof quantileKeys)[number];
export const quantileLevels: readonly number[] = quantileKeys.map(Number);

/**
 * Statistics across paths, with one value for each step. `sd` divides by n − 1, and is NaN for one path.
 * Quantiles are of R's type 7; they rank infinities and leave out NaN. Either makes `mean` and `sd` non-finite.
 */
export interface Ensemble {
  readonly mean: Float64Array;
  readonly sd: Float64Array;
  readonly quantiles: Readonly<Record<QuantileKey, Float64Array>>;
}

export function emptyEnsemble(steps: number): Ensemble {
  const quantiles = Object.fromEntries(quantileKeys.map((key) => [key, sharedFloats(steps)]));
  return {
    mean: sharedFloats(steps),
    sd: sharedFloats(steps),
    quantiles: quantiles as Ensemble['quantiles'],
  };
}

/** A view of the steps from `firstStep` on. */
export function ensembleFrom({ mean, sd, quantiles }: Ensemble, firstStep: number): Ensemble {
  const views = Object.fromEntries(quantileKeys.map((key) => [key, quantiles[key].subarray(firstStep)]));
  return {
    mean: mean.subarray(firstStep),
    sd: sd.subarray(firstStep),
    quantiles: views as Ensemble['quantiles'],
  };
}

/** The sums of t and t² over `count` values, where t = (value − centre) × scale. */
export type Sums = Readonly<Record<'count' | 'centre' | 'scale' | 'sum' | 'squares', number>>;

export function setMoments(
  ensemble: Ensemble,
  step: number,
  { count, centre, scale, sum, squares }: Sums,
): void {
  ensemble.mean[step] = centre + sum / count / scale;
  ensemble.sd[step] =
    count > 1 ? Math.sqrt(Math.max(0, squares - sum * (sum / count)) / (count - 1)) / scale : NaN;
}

/** A factor that brings a spread near 1, so that squares neither overflow nor underflow. */
export function scaleFor(spread: number): number {
  const scale = 1 / spread;
  return scale > 0 && scale < Infinity ? scale : 1;
}
