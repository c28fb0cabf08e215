import { signedRankSampler } from '../../random/samplers/signed-rank.ts';
import { signedRankMoves } from '../exact/counting-moves.ts';
import { stepModel } from '../model.ts';
import { sampleSize } from '../params.ts';

export const signedRank = stepModel({
  id: 'signed-rank',
  label: 'Wilcoxon signed rank',
  story: 'Each step adds up the ranks 1 to n, keeping each on the toss of a coin.',
  family: 'Rank statistics',
  params: { n: sampleSize('Sample', 'The number of ranks.', 1) },
  nanoseconds: ({ params: { n } }) => 20 + n,
  moves: ({ n }) => signedRankMoves(n),
  sampler: ({ n }) => signedRankSampler(n),
  step: ({ n }) => ({ mean: (n * (n + 1)) / 4, variance: (n * (n + 1) * (2 * n + 1)) / 24, whole: true }),
});
