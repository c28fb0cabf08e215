import { weightedChoiceSampler } from '../random/samplers/weighted-choice.ts';
import { custom, list, number, type Field, type NumberRange } from '../spec/fields.ts';
import { refuse } from '../spec/input-error.ts';
import { countLaw } from './laws.ts';
import type { AxisFiller, Theory } from './model.ts';

export type Matrix = readonly (readonly number[])[];

const maxStates = 100;

interface MatrixDeclaration {
  readonly label: string;
  readonly help: string;
  readonly default: number[][];
  readonly entries: NumberRange;
  checkRow(row: number[], state: number, path: string): void;
}

/** A square matrix with a row and a column for each state. Its `matrix` mark asks the form for an editor. */
export function matrixField(
  declared: MatrixDeclaration,
): Field<number[][], Matrix | undefined> & { readonly matrix: true } {
  const { label, help } = declared;
  const described = { label, help, maxLength: maxStates };
  const rows = list(list(number({ label, help, ...declared.entries }), described), described);
  const field = custom({
    label,
    help,
    default: declared.default,
    allowed: `a square matrix of up to ${maxStates} rows`,
    schema: (of) => of.value(rows),
    parse(value, path) {
      const matrix = rows.parse(value, path);
      matrix.forEach((row, state) => {
        if (row.length !== matrix.length) {
          throw refuse(`${path}.${state}`, row, `a row of ${matrix.length} numbers, one for each state`);
        }
        declared.checkRow(row, state, `${path}.${state}`);
      });
      return matrix;
    },
  });
  return { ...field, matrix: true };
}

export function checkStart(initial: number, matrix: Matrix): void {
  if (!Number.isInteger(initial) || initial < 0 || initial >= matrix.length) {
    throw refuse('initial', initial, `a state, from 0 to ${matrix.length - 1}`);
  }
}

export const total = (row: readonly number[]): number => row.reduce((sum, value) => sum + value, 0);

export function normalised(row: readonly number[]): number[] {
  const sum = total(row);
  return row.map((value) => value / sum);
}

/** The probabilities after one transition, renormalised so that rounding does not build up over repeated squaring. */
export function advance(probabilities: readonly number[], transitions: Matrix): number[] {
  const next = probabilities.map(() => 0);
  probabilities.forEach((probability, from) => {
    for (let to = 0; to < next.length; to++) next[to] += probability * transitions[from][to];
  });
  return normalised(next);
}

export const squared = (transitions: Matrix): Matrix => transitions.map((row) => advance(row, transitions));

export function chainTheory(transitions: Matrix, start: number, steps: number): Theory {
  const powers = [transitions];
  const probabilitiesAt = (step: number): readonly number[] => {
    let probabilities = transitions.map((_, state) => Number(state === start));
    for (let bit = 0; step >> bit > 0; bit++) {
      powers[bit] ??= squared(powers[bit - 1]);
      if ((step >> bit) & 1) probabilities = advance(probabilities, powers[bit]);
    }
    return probabilities;
  };
  const meanOf = (probabilities: readonly number[]): number =>
    total(probabilities.map((probability, state) => probability * state));
  const last = probabilitiesAt(steps);
  return {
    mean: (step) => meanOf(probabilitiesAt(step)),
    variance(step) {
      const probabilities = probabilitiesAt(step);
      const mean = meanOf(probabilities);
      return total(probabilities.map((probability, state) => probability * (state - mean) * (state - mean)));
    },
    endPoint: countLaw('State probabilities', (state) => last[state] ?? 0),
  };
}

/** The step is the change of state, so that the path is the state. */
export function chainFill(transitions: Matrix, start: number): AxisFiller {
  const rows = transitions.map((row) => weightedChoiceSampler(row));
  let reached = start;
  return (stream, out, done) => {
    let state = done ? reached : start;
    for (let step = 0; step < out.length; step++) {
      const next = rows[state].draw(stream);
      out[step] = next - state;
      state = next;
    }
    reached = state;
  };
}
