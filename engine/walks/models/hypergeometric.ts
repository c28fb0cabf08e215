import { withCommas } from '../../numbers/format.ts';
import { hypergeometricSampler } from '../../random/samplers/hypergeometric.ts';
import { refuse } from '../../spec/input-error.ts';
import { hypergeometricMoves } from '../exact/counting-moves.ts';
import { stepModel } from '../model.ts';
import { count } from '../params.ts';

const maxBalls = 1e9;

export const hypergeometric = stepModel({
  id: 'hypergeometric',
  label: 'Hypergeometric',
  story: 'Each step counts the white balls in a handful drawn from an urn.',
  family: 'Counting steps',
  params: {
    m: count('White balls', 'The white balls in the urn.', 50, maxBalls),
    n: count('Black balls', 'The black balls in the urn.', 50, maxBalls),
    k: count('Drawn', 'The balls drawn for each step, without putting any back.', 10, 2 * maxBalls),
  },
  check({ params: { m, n, k } }) {
    if (k > m + n) throw refuse('params.k', k, `at most m + n, which is ${withCommas(m + n)}`);
  },
  nanoseconds: () => 50,
  moves: ({ m, n, k }) => hypergeometricMoves(m, n, k),
  sampler: ({ m, n, k }) => hypergeometricSampler(m, n, k),
  step({ m, n, k }) {
    const mean = k && (k * m) / (m + n);
    const variance = m + n > 1 ? (mean * n * (m + n - k)) / ((m + n) * (m + n - 1)) : 0;
    return { mean, variance, whole: true };
  },
});
