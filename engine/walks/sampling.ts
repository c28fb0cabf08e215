import { withCommas } from '../numbers/format.ts';
import { weightedChoiceSampler } from '../random/samplers/weighted-choice.ts';
import { keyedStream, seedKey, type Stream } from '../random/stream.ts';
import { flag, integer, number, parseFields, text } from '../spec/fields.ts';
import { InputError, refuse } from '../spec/input-error.ts';
import { seedField, type Seed } from '../spec/seed.ts';
import { checkStart, total } from './chain.ts';
import { compile, emptyScope } from './formula/compile.ts';
import { streamDraw } from './formula/draws.ts';
import { maxFormulaLength, parseFormula, partsOf } from './formula/parse.ts';
import { exitRates, rateMatrix } from './models/ctmc.ts';
import { positive } from './params.ts';
import { pickFrom } from './resample.ts';

export interface Seeded {
  /** Left out, each call gives fresh numbers. */
  readonly seed?: Seed;
}

const libraryDomain = 6;
const maxValues = 50_000_000;

const seeded = { seed: seedField };
const countField = integer({ label: 'Count', help: 'How many values.', min: 0, max: maxValues });
const formulaField = text({ label: 'Formula', help: 'One draw.', maxLength: maxFormulaLength });
const timeField = positive('Time', 'When to stop.');

/** Each function has a stream of its own, so that one seed gives them unrelated numbers. */
const streamFor = (seed: Seed, use: number): Stream => keyedStream(seedKey(seed), libraryDomain, use);

/**
 * `count` values picked from a list, with replacement unless `replace` is false.
 *
 * @param values The list to pick from.
 * @param count How many to pick.
 * @param options The seed, and `replace`.
 * @throws InputError for a bad count, or one that the list cannot supply.
 * @example
 * sample(['a', 'b', 'c'], 2, { seed: 1, replace: false });
 */
export function sample<T>(
  values: ArrayLike<T>,
  count: number,
  options: Seeded & { readonly replace?: boolean } = {},
): T[] {
  const replaceField = flag({ label: 'Replace', help: 'A value may be picked again.', default: true });
  const { seed, replace } = parseFields({ ...seeded, replace: replaceField }, options);
  const picks = new Float64Array(countField.parse(count, 'count'));
  if (count > values.length && (!replace || values.length === 0)) {
    throw refuse('count', count, `at most the ${withCommas(values.length)} values to pick from`);
  }
  pickFrom(
    new Float64Array(values.length).map((_, index) => index),
    picks,
    replace,
    streamFor(seed, 1),
  );
  return Array.from(picks, (index) => values[index]);
}

/**
 * `count` independent values of a formula such as `normal(0, 1)`, `exponential(2)` or `1 + pareto(3)`.
 *
 * @param formula One formula, as for the walk model `custom`, that reads nothing of a walk.
 * @param count How many values, up to 50,000,000.
 * @param options The seed.
 * @throws InputError for a bad formula or count.
 * @example
 * draw('normal(0, 1)', 1000, { seed: 1 });
 */
export function draw(formula: string, count: number, options: Seeded = {}): Float64Array {
  const [term, ...more] = parseFormula(formulaField.parse(formula, 'formula'));
  if (more.length > 0 || partsOf(term).some((part) => part.kind === 'variable')) {
    throw refuse('formula', formula, 'one formula that reads nothing of a walk');
  }
  const [evaluate, scope] = [compile(term, streamDraw), emptyScope(count)];
  const stream = streamFor(parseFields(seeded, options).seed, 2);
  return new Float64Array(countField.parse(count, 'count')).map(() => evaluate(scope, stream));
}

const tooManyEvents = (): InputError =>
  new InputError(`time is too long for these rates: the limit is ${withCommas(maxValues)} events.`, 'time');

/**
 * The exact times of the arrivals of a Poisson process with rate `lambda`, up to `time`.
 *
 * @param options The arrivals per unit of time, the time to stop at, and the seed.
 * @throws InputError unless both numbers are above 0, or if over 50,000,000 arrivals are expected.
 * @example
 * arrivalTimes({ lambda: 2, time: 10, seed: 1 });
 */
export function arrivalTimes(
  options: Seeded & { readonly lambda: number; readonly time: number },
): Float64Array {
  const fields = { ...seeded, lambda: positive('Rate', 'Arrivals per unit of time.'), time: timeField };
  const { seed, lambda, time } = parseFields(fields, options);
  if (lambda * time > maxValues) throw tooManyEvents();
  const stream = streamFor(seed, 3);
  const times: number[] = [];
  for (let now = 0; (now += stream.exponential() / lambda) <= time;) times.push(now);
  return Float64Array.from(times);
}

export interface ChainJumpOptions extends Seeded {
  /** Row i, column j is the rate of jumps from state i to state j. */
  readonly matrix: readonly (readonly number[])[];
  readonly time: number;
  /** The first state; defaults to 0. */
  readonly initial?: number;
}

/**
 * When a continuous-time Markov chain enters each state, from time 0 up to `time` (Gillespie 1977).
 *
 * @param options The rates, the time to stop at, the first state and the seed.
 * @throws InputError for a bad matrix, time or first state, or over 50,000,000 jumps.
 * @example
 * const { times, states } = chainJumps({ matrix: [[0, 1], [2, 0]], time: 10, seed: 1 });
 */
export function chainJumps(options: ChainJumpOptions): { times: Float64Array; states: Int32Array } {
  const initialField = number({ label: 'Start', help: 'The first state.', default: 0 });
  const fields = { ...seeded, matrix: rateMatrix, time: timeField, initial: initialField };
  const { seed, matrix, time, initial } = parseFields(fields, options);
  checkStart(initial, matrix);
  const exits = matrix
    .map(exitRates)
    .map((row) => ({ rate: total(row), next: total(row) > 0 ? weightedChoiceSampler(row) : undefined }));
  const stream = streamFor(seed, 4);
  const [times, states] = [[0], [initial]];
  for (let now = 0, exit = exits[initial]; exit.next && (now += stream.exponential() / exit.rate) <= time;) {
    const state = exit.next.draw(stream);
    if (times.push(now) > maxValues) throw tooManyEvents();
    states.push(state);
    exit = exits[state];
  }
  return { times: Float64Array.from(times), states: Int32Array.from(states) };
}
