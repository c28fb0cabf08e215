import type { Stream } from '../../random/stream.ts';
import { refuse } from '../../spec/input-error.ts';
import type { Evaluate } from './compile.ts';
import { cachedDraw, distributions, streamDraw, type DistributionName } from './draws.ts';

/** The draws of a formula, such as `random.normal(0, 1)`, from the walk's own seeded stream. */
export type StepRandom = Readonly<Record<DistributionName, (...args: number[]) => number>> & {
  /** One of the values, each equally likely. */
  readonly choice: (...values: number[]) => number;
};

/** What a custom step may depend on. Positions are those before the step. */
export interface StepContext {
  /** On the axis being drawn. */
  readonly position: number;
  /** The last step on this axis; 0 at first. */
  readonly previous: number;
  /** Counts from 1. */
  readonly step: number;
  readonly steps: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly random: StepRandom;
}

/** Gives one step of a `custom` walk. It repeats for a seed so long as it draws only from `random`. */
export type StepFunction = (context: StepContext) => number;

export function evaluatorOf(stepFunction: StepFunction): Evaluate<Stream> {
  let current: Stream;
  const draws = (Object.keys(distributions) as DistributionName[]).map((name) => {
    const draw = cachedDraw(name, streamDraw);
    return [name, (...args: number[]) => draw(current, args)];
  });
  const choice = (...values: number[]): number => values[current.below(values.length)];
  const random = { ...Object.fromEntries(draws), choice } as StepRandom;
  return ({ position, previous, step, steps, x, y, z }, stream) => {
    current = stream;
    const value: unknown = stepFunction({ position, previous, step, steps, x, y, z, random });
    if (typeof value !== 'number') throw refuse('The result of params.formula', value, 'a number');
    return value;
  };
}
