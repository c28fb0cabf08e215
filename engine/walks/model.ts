import type { Sampler } from '../random/samplers/sampler.ts';
import type { Stream } from '../random/stream.ts';
import type { Field, Fields, Values } from '../spec/fields.ts';
import { normalLaw, shifted, type Law } from './laws.ts';
import { perAxis } from './per-axis.ts';

export const families = [
  'Brownian',
  'Lattice and chains',
  'Heavy tails',
  'Continuous steps',
  'Counting steps',
  'Rank statistics',
  'Your own',
] as const;

/** What one axis of a walk is made from. */
export interface Setting<Params = Record<string, unknown>> {
  readonly params: Params;
  readonly initial: number;
  readonly steps: number;
  readonly dimensions: number;
  /** Which of them this is, counted from 0. */
  readonly axis?: number;
  /** Where reflecting walls send a position, for a model whose next step depends on it. */
  readonly reflect?: (position: number) => number;
}

/** The values that a step can take, each with a weight in proportion to its chance. */
export type Moves = readonly (readonly [value: number, weight: number])[];

/** The path on one axis, `initial` included. A moment that does not exist is NaN or Infinity. */
export interface Theory {
  mean(step: number): number;
  variance(step: number): number;
  readonly endPoint?: Law;
}

/**
 * Writes the steps of one walk: one stream and one array for each axis. A long walk comes in consecutive parts,
 * each after `done` steps, and must get the same numbers as it would whole.
 */
export type Filler = (streams: readonly Stream[], out: readonly Float64Array[], done?: number) => void;

interface Description<F extends Fields> {
  readonly id: string;
  readonly label: string;
  /** One line. */
  readonly story: string;
  readonly family: (typeof families)[number];
  /** Each number may be given as a list, with one value for each axis. */
  readonly params: F;
  readonly defaults?: { readonly initial?: number; readonly walks?: number; readonly dimensions?: 2 };
  /** The column that is the path, where it is not `cum_sum`. */
  readonly path?: 'cum_prod';
  /** The time that one step covers, where it is not the parameter `deltaTime`. */
  timeStep?(params: Values<F>): number;
  /** Whether an axis draws nothing but one `fillNormal` for each part, so that `correlation` can tie the axes. */
  readonly gaussian?: boolean;
  /** Whether a run is searched for walks that have left the numbers, to note them. */
  readonly mayBlowUp?: boolean;
  /** Whether `resample` makes sense: the steps come in no particular order. */
  readonly resamples?: boolean;
  /** Whether no step depends on another, so that many walks may be under way at once. */
  readonly memoryless?: boolean;
  /** Whether a step depends on later ones, so that a walk cannot be filled in parts. */
  readonly needsWholeWalk?: boolean;
  /**
   * Left out: any walls if `memoryless`, none if it `needsWholeWalk`, and else only those that absorb. Say `any` if
   * no step depends on the position, or if the filler applies the setting's `reflect`.
   */
  readonly allowsWalls?: 'any' | 'absorb' | 'none';
  /** For the exact law of independent steps in one dimension, where the theory of one step does not give it. */
  moves?(params: Values<F>): Moves | undefined;
  /** For the exact law of a Markov chain: the chances of each state after one step from each. */
  transitions?(params: Values<F>): readonly (readonly number[])[];
  /** Throws an InputError for values that are each allowed but do not go together. */
  check?(setting: Setting<Values<F>>, axes: readonly Setting<Values<F>>[], walks?: number): void;
  /** A caveat to show beside the result. */
  note?(setting: Setting<Values<F>>): string | undefined;
  /** The power of the step by which a long walk spreads, where theory gives no more than that. */
  spreadExponent?(setting: Setting<Values<F>>): number;
  /** The working memory for each step of the walk being made, where there is any. */
  readonly bytesPerStep?: number;
  /** A rough time for one step, where it is far from 20. */
  nanoseconds?(setting: Setting<Values<F>>): number;
}

export interface Model<F extends Fields = Fields> extends Description<F> {
  /** Set where the steps are independent and alike, and add up to the path. */
  sampler?(params: Values<F>): Sampler;
  theory(setting: Setting<Values<F>>): Theory | undefined;
  /** Set where the axes are independent, so that one can be made alone. */
  fill?(setting: Setting<Values<F>>): AxisFiller;
  /** Does all the set-up; the function that it gives is called once for each walk. */
  filler(axes: readonly Setting<Values<F>>[]): Filler;
}

type OnEachAxis<F> =
  F extends Field<infer T, infer Input>
    ? number extends T
      ? Field<T | number[], Input | number[]>
      : F
    : never;

/** A model that keeps its id and parameters in its type, from which the types of specs derive. */
export type DeclaredModel<Id extends string, F extends Fields> = Omit<Model, 'id' | 'params'> & {
  readonly id: Id;
  readonly params: { readonly [Name in keyof F]: OnEachAxis<F[Name]> };
};

/** A model whose axes move together. */
export function jointModel<Id extends string, F extends Fields>(
  declared: Model<F> & { readonly id: Id },
): DeclaredModel<Id, F> {
  const params = Object.entries(declared.params).map(([name, field]) => [
    name,
    field.kind === 'number' ? perAxis(field) : field,
  ]);
  return { ...declared, params: Object.fromEntries(params) } as DeclaredModel<Id, F>;
}

/** The step that is taken from a position once reflecting walls have had their say. */
export function reflectedStep(reflect: (position: number) => number, position: number, step: number): number {
  const target = reflect(position + step);
  return target === position + step ? step : target - position;
}

export type AxisFiller = (stream: Stream, out: Float64Array, done?: number) => void;

export function eachAxis(fills: readonly AxisFiller[]): Filler {
  return (streams, out, done) => {
    for (let axis = 0; axis < fills.length; axis++) fills[axis](streams[axis], out[axis], done);
  };
}

/** A model whose axes are independent. */
export function axisModel<Id extends string, F extends Fields>(
  declared: Omit<Model<F>, 'filler'> & { readonly id: Id; fill(setting: Setting<Values<F>>): AxisFiller },
): DeclaredModel<Id, F> {
  return jointModel<Id, F>({
    ...declared,
    filler: (axes) => eachAxis(axes.map((axis) => declared.fill(axis))),
  });
}

export interface StepTheory {
  readonly mean: number;
  readonly variance: number;
  /** Set where every step is a whole number. */
  readonly whole?: boolean;
  /** The law of the sum of `count` steps, where one better than the central limit theorem's is known. */
  sum?(count: number): Law | undefined;
}

/** The theory of a sum of independent steps. */
export function sumTheory(step: StepTheory, { initial, steps }: Setting<unknown>): Theory {
  const limit = normalLaw(steps * step.mean, steps * step.variance, { exact: false, whole: step.whole });
  return {
    mean: (count) => initial + (count && count * step.mean),
    variance: (count) => count && count * step.variance,
    endPoint: shifted(step.sum?.(steps) ?? limit, initial),
  };
}

/** A model that adds up independent draws from one distribution. */
export function stepModel<Id extends string, F extends Fields>(
  declared: Description<F> & {
    readonly id: Id;
    sampler(params: Values<F>): Sampler;
    step(params: Values<F>): StepTheory | undefined;
  },
): DeclaredModel<Id, F> {
  return axisModel<Id, F>({
    ...declared,
    resamples: true,
    memoryless: true,
    theory(setting) {
      const step = declared.step(setting.params);
      return step && sumTheory(step, setting);
    },
    fill({ params }) {
      const sampler = declared.sampler(params);
      return (stream, out) => sampler.fill(stream, out);
    },
  });
}
