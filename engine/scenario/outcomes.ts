import type { PathProducer } from '../ensemble/ensemble.ts';
import { exp, expm1 } from '../random/portable-math.ts';
import { riskNeutralDrift } from './option.ts';
import { pathMaker, type PathRecipe } from './paths.ts';
import { addTo, sketchFor, type Sketch } from './sketch.ts';
import { places } from './sums.ts';
import { touchFinder } from './touch.ts';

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
  const { startPrice, option, years, drift = 0 } = spec;
  const maker = pathMaker(recording);
  const touchOf = touchFinder(recording, maker);
  const excessDrift = drift - riskNeutralDrift(spec);
  const add = (at: number, value: number): void => {
    sums[at] += value;
    sums[at + 1] += value * value;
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
      const change = price / startPrice - 1;
      add(places.return, change);
      add(places.squaredReturn, change * change);
      add(places.loss, end < 0 ? 1 : 0);
      if (touchOf) add(places.touch, touchOf(index, path));
      add(places.drawdown, -expm1(-fall));
      if (!option) return;
      add(places.call, Math.max(0, price - option.strike));
      add(places.put, Math.max(0, option.strike - price));
      // The drift only scales a path, so the same path serves under the risk-neutral one.
      const fairPayoff =
        startPrice * exp(end - (excessDrift + maker.driftOffset(index)) * years) - option.strike;
      add(places.fairCall, Math.max(0, fairPayoff));
      add(places.fairPut, Math.max(0, -fairPayoff));
      add(places.fairAbove, fairPayoff > 0 ? 1 : 0);
    },
  };
}
