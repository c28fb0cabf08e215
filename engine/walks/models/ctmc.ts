import { refuse } from '../../spec/input-error.ts';
import {
  advance,
  chainFill,
  chainTheory,
  checkStart,
  matrixField,
  normalised,
  squared,
  total,
  type Matrix,
} from '../chain.ts';
import { axisModel } from '../model.ts';
import { timeStep } from '../params.ts';

/** A row of rates with its diagonal set to 0. */
export const exitRates = (row: readonly number[], state: number): number[] => row.with(state, 0);

/** exp(Q × time): uniformisation (Jensen 1953) over a short time, then repeated squaring. No term is negative. */
function transitionsOver(time: number, rates: Matrix): Matrix {
  const exits = rates.map(exitRates);
  const fastest = Math.max(...exits.map(total)) || 1;
  const jumps = exits.map((row, state) => normalised(row.with(state, fastest - total(row))));
  let [meanJumps, halvings] = [Math.min(fastest * time, Number.MAX_VALUE), 0];
  for (; meanJumps > 0.5; halvings++) meanJumps /= 2;

  let transitions: Matrix = rates.map((_, start) => {
    let chances = rates.map((_row, state) => Number(state === start));
    let sum = chances;
    for (let count = 1, weight = meanJumps; count <= 18; weight *= meanJumps / ++count) {
      chances = advance(chances, jumps);
      sum = sum.map((value, state) => value + weight * chances[state]);
    }
    return normalised(sum);
  });
  for (; halvings > 0; halvings--) transitions = squared(transitions);
  return transitions;
}

export const rateMatrix = matrixField({
  label: 'Rate matrix',
  help: 'Row i, column j is the rate of jumps from state i to state j. The diagonal is 0, or minus the rest of its row.',
  default: [
    [0, 1, 0],
    [0.5, 0, 1],
    [0.25, 0.75, 0],
  ],
  entries: { min: -1e15, max: 1e12 },
  checkRow(row, state, path) {
    const exits = exitRates(row, state);
    const negative = exits.findIndex((rate) => rate < 0);
    if (negative >= 0) throw refuse(`${path}.${negative}`, row[negative], 'a rate of at least 0');
    // A positive diagonal is a rate of jumps to the same state, which change nothing.
    if (row[state] < 0 && Math.abs(total(row)) > 1e-6 * total(exits)) {
      throw refuse(`${path}.${state}`, row[state], `0, or minus the rest of its row (${-total(exits)})`);
    }
  },
});

export const ctmc = axisModel({
  id: 'ctmc',
  label: 'Continuous-time Markov chain',
  story: 'Waits a random time in each state, and is read at equal times; initial is its first state.',
  family: 'Lattice and chains',
  params: { matrix: rateMatrix, deltaTime: timeStep(0.1) },
  check: ({ params: { matrix }, initial }) => checkStart(initial, matrix),
  transitions: ({ matrix, deltaTime }) => transitionsOver(deltaTime, matrix),
  theory: ({ params: { matrix, deltaTime }, initial, steps }) =>
    chainTheory(transitionsOver(deltaTime, matrix), initial, steps),
  fill: ({ params: { matrix, deltaTime }, initial }) =>
    chainFill(transitionsOver(deltaTime, matrix), initial),
});
