import { pilotPaths } from './binning.ts';

export interface EnsembleShape {
  readonly paths: number;
  /** The values in one path. */
  readonly steps: number;
  /** Whether the producer has `open`. Without it, very long paths are made again for each window of steps. */
  readonly resumable?: boolean;
}

const mostExactValues = 10_000_000;
const mostStoredValues = 2 ** 24;
const mostHistogramSteps = 2 ** 15;

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

export const windowSteps = (paths: number, steps: number): number =>
  clamp(Math.floor(mostStoredValues / paths), 1, steps);

/** Only `histograms` is approximate. */
export function methodFor({ paths, steps, resumable }: EnsembleShape): 'stored' | 'histograms' | 'swept' {
  if (steps <= mostHistogramSteps)
    return paths * steps > mostExactValues && paths > pilotPaths ? 'histograms' : 'stored';
  return resumable && paths * steps > mostStoredValues ? 'swept' : 'stored';
}

/** Time on one thread and peak memory, given what making one step costs. */
export function ensembleCost(
  shape: EnsembleShape,
  nanosecondsPerStep: number,
): { milliseconds: number; bytes: number } {
  const { paths, steps } = shape;
  const window = windowSteps(paths, steps);
  const [nanoseconds, workingBytes] = {
    stored: [Math.ceil(steps / window) * nanosecondsPerStep + 20, 8 * paths * window + 16 * steps],
    histograms: [nanosecondsPerStep + 4, 8192 * steps],
    swept: [nanosecondsPerStep + 20, 2 ** 25 + 4096 * paths],
  }[methodFor(shape)];
  return {
    milliseconds: (paths * steps * nanoseconds + steps * 2000) / 1e6,
    bytes: workingBytes + 7 * 8 * steps,
  };
}
