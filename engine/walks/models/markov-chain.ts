import { refuse } from '../../spec/input-error.ts';
import { chainFill, chainTheory, checkStart, matrixField, normalised, total } from '../chain.ts';
import { axisModel } from '../model.ts';
import { roundSignificant } from '../../numbers/format.ts';

/** Lets thirds be typed as 0.333; the row is then rescaled. */
const slack = 0.0015;

export const markovChain = axisModel({
  id: 'markov-chain',
  label: 'Markov chain',
  story: 'Hops among states 0, 1, 2, …, with chances set by where it is now; initial is its first state.',
  family: 'Lattice and chains',
  params: {
    matrix: matrixField({
      label: 'Transition matrix',
      help: 'Row i, column j is the chance of going from state i to state j. Each row adds up to 1.',
      default: [
        [0.9, 0.1, 0],
        [0.05, 0.8, 0.15],
        [0.1, 0.1, 0.8],
      ],
      entries: { min: 0, max: 1 },
      checkRow(row, _, path) {
        if (Math.abs(total(row) - 1) <= slack) return;
        throw refuse(
          path,
          row,
          'a row that adds up to 1',
          ` It adds up to ${roundSignificant(total(row), 6)}.`,
        );
      },
    }),
  },
  check: ({ params: { matrix }, initial }) => checkStart(initial, matrix),
  transitions: ({ matrix }) => matrix.map(normalised),
  theory: ({ params: { matrix }, initial, steps }) => chainTheory(matrix.map(normalised), initial, steps),
  fill: ({ params: { matrix }, initial }) => chainFill(matrix, initial),
});
