import type { TaskContext } from '../../job/plan.ts';
import { roundSignificant } from '../../numbers/format.ts';
import { normalCdf } from '../../stats/distributions.ts';
import { quantile } from '../../stats/quantile.ts';
import { modelOf } from '../models.ts';
import { onAxis } from '../per-axis.ts';
import type { Walks } from '../result.ts';
import type { WalkSpec } from '../spec.ts';
import { walkTheory } from '../theory.ts';
import { blockReader, pathTracks } from './blocks.ts';

/** The first step at which each walk is at or beyond the barrier; Infinity where it never is. */
export function barrierTimes(
  walks: Walks,
  axis: number,
  barrier: number,
  context: TaskContext,
): Float64Array {
  const read = blockReader(walks, [pathTracks(walks)[axis]], context);
  const side = barrier >= onAxis(walks.spec.initial, axis) ? 1 : -1;
  const times = new Float64Array(walks.kept).fill(Infinity);
  for (let walk = 0; walk < times.length; walk++) {
    read(walk, 0, Infinity, ([values], firstStep) => {
      let index = 0;
      while (index < values.length && !(side * values[index] >= side * barrier)) index++;
      if (index < values.length) times[walk] = firstStep + index;
      return index < values.length;
    });
  }
  return times;
}

/** The first step at which each walk, having left its start, is exactly there again. */
export function returnTimes(walks: Walks, context: TaskContext): Float64Array {
  const tracks = pathTracks(walks);
  const read = blockReader(walks, tracks, context);
  const start = tracks.map(({ axis }) => onAxis(walks.spec.initial, axis));
  const times = new Float64Array(walks.kept).fill(Infinity);
  for (let walk = 0; walk < times.length; walk++) {
    let hasLeft = false;
    read(walk, 0, Infinity, (values, firstStep) => {
      for (let index = 0; index < values[0].length; index++) {
        let axis = 0;
        while (axis < start.length && values[axis][index] === start[axis]) axis++;
        if (axis < start.length) hasLeft = true;
        else if (hasLeft) {
          times[walk] = firstStep + index;
          return true;
        }
      }
      return false;
    });
  }
  return times;
}

/** A round level that about half of the first walks reach, on the side that they stray further. */
export function defaultBarrier(walks: Walks, axis: number, context: TaskContext): number {
  const read = blockReader(walks, [pathTracks(walks)[axis]], context);
  const start = onAxis(walks.spec.initial, axis);
  const [rises, falls] = [0, 1].map(() => new Float64Array(Math.min(walks.kept, 200)));
  for (let walk = 0; walk < rises.length; walk++) {
    read(walk, 0, Infinity, ([values]) => {
      for (const value of values) {
        rises[walk] = Math.max(rises[walk], value - start);
        falls[walk] = Math.max(falls[walk], start - value);
      }
    });
  }
  const [rise, fall] = [quantile(rises, 0.5), quantile(falls, 0.5)];
  const distance = fall > 2 * rise ? -fall : rise;
  return start + (Number.isFinite(distance) && distance !== 0 ? roundSignificant(distance, 2) : 1);
}

/** −ζ(½)/√(2π): how far, in step sizes, a walk overshoots a barrier (Siegmund 1979). */
const overshoot = 0.5826;

/** The chance of having reached the barrier by a step, were the walk a Brownian motion with its drift and spread. */
export function brownianPassage(
  spec: WalkSpec,
  axis: number,
  barrier: number,
): ((step: number) => number) | undefined {
  const theory = walkTheory(spec, axis);
  const hasIndependentSteps =
    (modelOf(spec.model).sampler !== undefined || spec.model === 'lattice') && !spec.resample;
  const sd = Math.sqrt(theory?.variance(1) ?? NaN);
  const gap = barrier - onAxis(spec.initial, axis);
  if (!theory || !hasIndependentSteps || !(sd > 0 && sd < Infinity) || gap === 0) return undefined;
  const drift = (Math.sign(gap) * (theory.mean(1) - theory.mean(0))) / sd;
  // A walk on a lattice lands on the barrier rather than over it.
  const distance = Math.abs(gap) / sd + (theory.endPoint?.lattice ? 0 : overshoot);
  return (step) => {
    const root = Math.sqrt(step);
    const reflected = Math.exp(2 * drift * distance + Math.log(normalCdf((-distance - drift * step) / root)));
    return Math.min(1, normalCdf((drift * step - distance) / root) + (reflected || 0));
  };
}
