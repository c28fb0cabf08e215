import type { TaskContext } from '../../job/plan.ts';
import { roundSignificant } from '../../numbers/format.ts';
import { normalCdf } from '../../stats/distributions.ts';
import { quantile } from '../../stats/quantile.ts';
import { eventualAbsorption, exactAbsorption } from '../exact/ruin.ts';
import { modelOf } from '../models.ts';
import { onAxis } from '../per-axis.ts';
import type { Walks } from '../result.ts';
import type { WalkSpec } from '../spec.ts';
import { walkTheory } from '../theory.ts';
import { slackAt } from '../walls/walls.ts';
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
  const edge = side * barrier - slackAt(walks.spec, axis, barrier);
  const times = new Float64Array(walks.kept).fill(Infinity);
  for (let walk = 0; walk < times.length; walk++) {
    read(walk, 0, Infinity, ([values], firstStep) => {
      let index = 0;
      while (index < values.length && !(side * values[index] >= edge)) index++;
      if (index < values.length) times[walk] = firstStep + index;
      return index < values.length;
    });
  }
  return times;
}

/** The share of a walk's furthest distance that rounding may leave of a return. */
const returnSlack = 1e-11;

/** The first step at which each walk, having left its start, is there again, but for the rounding of its sum. */
export function returnTimes(walks: Walks, context: TaskContext): Float64Array {
  const tracks = pathTracks(walks);
  const read = blockReader(walks, tracks, context);
  const start = tracks.map(({ axis }) => onAxis(walks.spec.initial, axis));
  const times = new Float64Array(walks.kept).fill(Infinity);
  for (let walk = 0; walk < times.length; walk++) {
    let hasLeft = false;
    let reach = 0;
    read(walk, 0, Infinity, (values, firstStep) => {
      for (let index = 0; index < values[0].length; index++) {
        let distance = 0;
        for (let axis = 0; axis < start.length; axis++)
          distance += Math.abs(values[axis][index] - start[axis]);
        if (distance > reach && distance < Infinity) reach = distance;
        if (!(distance <= returnSlack * reach)) hasLeft = true;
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
export const overshoot = 0.5826;

/** The sd of a step and its mean in units of that, where steps are independent, of finite variance and free of walls. */
export function freeStep(
  spec: WalkSpec,
  axis: number,
): { sd: number; drift: number; isOnLattice: boolean } | undefined {
  const isIndependent =
    (modelOf(spec.model).sampler !== undefined || spec.model === 'lattice') && !spec.resample;
  const theory = isIndependent && !spec.walls ? walkTheory(spec, axis) : undefined;
  const sd = Math.sqrt(theory?.variance(1) ?? NaN);
  if (!theory || !(sd > 0 && sd < Infinity)) return undefined;
  return {
    sd,
    drift: (theory.mean(1) - theory.mean(0)) / sd,
    isOnLattice: Boolean(theory.endPoint?.lattice),
  };
}

/** The exact chances of reaching the barrier by the last step and ever, where they are known. */
export function exactPassage(
  spec: WalkSpec,
  axis: number,
  barrier: number,
): { byLastStep?: number; ever?: number } {
  const gap = barrier - onAxis(spec.initial, axis);
  if (spec.walls || gap === 0) return {};
  const side = gap > 0 ? 'upper' : 'lower';
  const stopped: WalkSpec = {
    ...spec,
    walls: { lower: undefined, upper: undefined, [side]: barrier, kind: 'absorb' },
  };
  const step = freeStep(spec, axis);
  const isCertain = step && Math.sign(gap) * step.drift >= 0;
  return {
    byLastStep: exactAbsorption(stopped)?.[side],
    ever: isCertain ? 1 : eventualAbsorption(stopped)?.[side],
  };
}

/** The chance of having reached the barrier by a step, were the walk a Brownian motion with its drift and spread. */
export function brownianPassage(
  spec: WalkSpec,
  axis: number,
  barrier: number,
): ((step: number) => number) | undefined {
  const free = freeStep(spec, axis);
  const gap = barrier - onAxis(spec.initial, axis);
  if (!free || gap === 0) return undefined;
  const drift = Math.sign(gap) * free.drift;
  // A walk on a lattice lands on the barrier rather than over it.
  const distance = Math.abs(gap) / free.sd + (free.isOnLattice ? 0 : overshoot);
  return (step) => {
    const root = Math.sqrt(step);
    const reflected = Math.exp(2 * drift * distance + Math.log(normalCdf((-distance - drift * step) / root)));
    return Math.min(1, normalCdf((drift * step - distance) / root) + (reflected || 0));
  };
}
