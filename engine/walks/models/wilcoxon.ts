import { wilcoxonSampler } from '../../random/samplers/wilcoxon.ts';
import { rankSumMoves } from '../exact/counting-moves.ts';
import { stepModel } from '../model.ts';
import { sampleSize } from '../params.ts';

export const wilcoxon = stepModel({
  id: 'wilcoxon',
  label: 'Wilcoxon rank sum',
  story: 'Each step is the Mann–Whitney statistic of two samples from one population.',
  family: 'Rank statistics',
  params: {
    m: sampleSize('First sample', 'The size of the first sample.', 10),
    k: sampleSize('Second sample', 'The size of the second sample.', 10),
  },
  nanoseconds: ({ params: { m, k } }) => 20 + 5 * (m + k),
  moves: ({ m, k }) => rankSumMoves(m, k),
  sampler: ({ m, k }) => wilcoxonSampler(m, k),
  step: ({ m, k }) => ({ mean: (m * k) / 2, variance: (m * k * (m + k + 1)) / 12, whole: true }),
});
