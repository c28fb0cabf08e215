import type { TaskContext } from '../../job/plan.ts';
import { pathStatistic } from '../columns.ts';
import { keyedMaker } from '../generate.ts';
import { stepsOf, type Walks } from '../result.ts';
import { trackerOf } from '../tracker.ts';
import { wallsOn, type Side } from './walls.ts';

export interface Absorption {
  /** The share of all walks that each wall has absorbed. */
  readonly lower: number;
  readonly upper: number;
  /** The mean step of absorption, among the walks that are absorbed. */
  readonly meanTime: number;
}

/** Whole numbers, so that they add up alike in any order. */
export interface Tally {
  lower: number;
  upper: number;
  steps: number;
}

export const emptyTally = (): Tally => ({ lower: 0, upper: 0, steps: 0 });

export const absorptionOf = ({ lower, upper, steps }: Tally, walks: number): Absorption => ({
  lower: lower / walks,
  upper: upper / walks,
  meanTime: steps / (lower + upper),
});

const blockSteps = 1024;

/**
 * Counts the absorbed among walks `from` up to `to`, making again those that are not held. A walk that meets walls
 * on two axes at once counts for the first axis.
 */
export function tallyAbsorbed(
  walks: Walks,
  [from, to]: readonly [number, number],
  context: TaskContext,
  onAbsorbed?: (side: Side, step: number) => void,
): Tally {
  const { spec, kept, length } = walks;
  const axes = walks.steps.map((_, axis) => ({
    walls: wallsOn(spec, axis),
    tracker: trackerOf(spec, { statistic: pathStatistic(spec), axis }),
    remade: new Float64Array(to > kept ? length : 0),
  }));
  const make = to > kept ? keyedMaker(spec) : undefined;
  const remade = axes.map((axis) => axis.remade);
  const path = new Float64Array(blockSteps);
  const tally = emptyTally();
  const reportEvery = Math.ceil(500_000 / length);
  for (let walk = from; walk < to; walk++) {
    if (walk >= kept) make?.(spec.firstWalk + walk, remade);
    axes.some(({ walls, tracker }, axis) => {
      const steps = walk < kept ? stepsOf(walks, axis, walk) : remade[axis];
      const carry = tracker.start();
      for (let done = 0; done < length; done += blockSteps) {
        const block = steps.subarray(done, done + blockSteps);
        tracker.advance(block, path, carry, done);
        const end = path[block.length - 1];
        if (end !== walls.lower && end !== walls.upper) continue;
        if (!Number.isFinite(end)) return false;
        const [side, step] = [end === walls.lower ? 'lower' : 'upper', done + path.indexOf(end) + 1] as const;
        tally[side]++;
        tally.steps += step;
        onAbsorbed?.(side, step);
        return true;
      }
      return false;
    });
    if ((walk - from) % reportEvery === 0) context.progress((walk - from) / (to - from));
  }
  return tally;
}
