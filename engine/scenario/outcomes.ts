import type { PathProducer } from '../ensemble/ensemble.ts';
import { exp, expm1, log } from '../random/portable-math.ts';
import { pathMaker, type PathRecipe } from './paths.ts';
import { addTo, sketchFor, type Sketch } from './sketch.ts';

/** The quantities averaged over the paths. `sums` holds each one's sum, then its sum of squares. */
export const averaged = ['return', 'loss', 'touch', 'drawdown', 'call', 'put'] as const;
export const emptySums = (): Float64Array => new Float64Array(2 * averaged.length);

export interface Sketches {
  /** The final log returns. */
  readonly ends: Sketch;
  /** The maximum drawdowns of the log price. */
  readonly falls: Sketch;
}

const pilotPaths = 128;

/** Turns returns into log prices from 0, in place, and gives the maximum drawdown. */
function accumulate(path: Float64Array): number {
  let position = 0;
  let peak = 0;
  let maxDrawdown = 0;
  for (let step = 0; step < path.length; step++) {
    path[step] = position += path[step];
    peak = Math.max(peak, position);
    maxDrawdown = Math.max(maxDrawdown, peak - position);
  }
  return maxDrawdown;
}

/** The chance that the path touched a log level, at a step or on the Brownian bridge between two. */
function touchProbability(path: Float64Array, variances: Float64Array, level: number): number {
  let untouched = 1;
  let before = level;
  for (let step = 0; step < path.length; step++) {
    const after = level - path[step];
    const clearance = 2 * before * after;
    if (clearance <= 0) return 1;
    if (clearance < 30 * variances[step]) untouched *= -expm1(-clearance / variances[step]);
    before = after;
  }
  return 1 - untouched;
}

export function emptySketches(recipe: PathRecipe): Sketches {
  const maker = pathMaker(recipe);
  const ends = new Float64Array(pilotPaths);
  const falls = ends.map((_, index) => {
    const path = maker.returnsOf(index);
    const fall = accumulate(path);
    ends[index] = path[path.length - 1];
    return fall;
  });
  return { ends: sketchFor(ends), falls: sketchFor(falls) };
}

export interface Recording extends PathRecipe {
  readonly sketches: Sketches;
  readonly sums: Float64Array;
}

/** Makes price paths, and records how each one turned out as it goes. */
export function recordingProducer(recording: Recording): PathProducer {
  const { spec, sketches, sums } = recording;
  const { startPrice, touchLevel: level, option } = spec;
  const maker = pathMaker(recording);
  const logLevel = level === undefined ? undefined : log(level / startPrice);
  const strike = option?.strike ?? startPrice;
  const add = (at: number, value: number): void => {
    sums[2 * at] += value;
    sums[2 * at + 1] += value * value;
  };
  return {
    fill(index, out) {
      const path = maker.returnsOf(index);
      const fall = accumulate(path);
      for (let step = 0; step < path.length; step++) out[step] = startPrice * exp(path[step]);
      const end = path[path.length - 1];
      const price = out[path.length - 1];
      addTo(sketches.ends, end);
      addTo(sketches.falls, fall);
      add(0, price / startPrice - 1);
      add(1, end < 0 ? 1 : 0);
      if (logLevel !== undefined) add(2, touchProbability(path, maker.variances, logLevel));
      add(3, -expm1(-fall));
      add(4, Math.max(0, price - strike));
      add(5, Math.max(0, strike - price));
    },
  };
}
