import { pilotPaths } from './binning.ts';

export interface EnsembleShape {
  readonly paths: number;
  /** The values in one path. */
  readonly steps: number;
  /** Whether the producer has `open`. Without it, very long paths are made again for each window of steps. */
  readonly resumable?: boolean;
  /** For the progress of stored paths: the share of the time that goes on making them. Left out, half. */
  readonly makingShare?: number;
}

const maxExactValues = 10_000_000;
const maxStoredValues = 2 ** 24;
const maxHistogramSteps = 2 ** 15;
/** Each window regenerates all earlier steps. With more windows than this, a single-threaded sweep is faster. */
const maxResumedWindows = 8;

/** Only `histograms` is approximate. */
export function methodFor({ paths, steps, resumable }: EnsembleShape): 'stored' | 'histograms' | 'swept' {
  const isTooLong = resumable && steps > maxResumedWindows * maxHistogramSteps;
  if (paths * steps > maxExactValues && paths > pilotPaths && !isTooLong) return 'histograms';
  return resumable && paths * steps > maxStoredValues ? 'swept' : 'stored';
}

/** How many steps are summarised in one pass over the paths. */
export function windowSteps(shape: EnsembleShape): number {
  const maxWindow =
    methodFor(shape) === 'histograms' ? maxHistogramSteps : Math.floor(maxStoredValues / shape.paths);
  return Math.ceil(shape.steps / Math.ceil(shape.steps / maxWindow));
}

/** Time on one thread and peak memory, given what making one step costs. */
export function ensembleCost(
  shape: EnsembleShape,
  nanosecondsPerStep: number,
): { milliseconds: number; bytes: number } {
  const { paths, steps } = shape;
  const method = methodFor(shape);
  const window = method === 'swept' ? steps : windowSteps(shape);
  const windows = Math.ceil(steps / window);
  const making = nanosecondsPerStep * (shape.resumable ? (windows + 1) / 2 : windows);
  const workingBytes = {
    stored: 8 * paths * window,
    histograms: 8192 * window,
    swept: 2 ** 25 + 4096 * paths,
  }[method];
  return {
    milliseconds: (paths * steps * (making + (method === 'histograms' ? 5 : 25)) + steps * 2000) / 1e6,
    bytes: workingBytes + (7 + 2) * 8 * steps,
  };
}
