import { pow } from '../../random/portable-math.ts';
import { paretoSampler } from '../../random/samplers/pareto.ts';
import { stableLimit } from '../laws.ts';
import { stepModel } from '../model.ts';
import { positive } from '../params.ts';

export const pareto = stepModel({
  id: 'pareto',
  label: 'Pareto',
  story: 'Power-law steps, like fortunes or insurance claims: a few of them make most of the sum.',
  family: 'Heavy tails',
  params: {
    alpha: positive('Tail index', 'A mean needs more than 1, a variance more than 2.', 3),
    scale: positive('Scale', 'The smallest possible step.', 1),
  },
  sampler: ({ alpha, scale }) => paretoSampler(alpha, scale),
  step({ alpha, scale }) {
    const mean = alpha > 1 ? (alpha * scale) / (alpha - 1) : Infinity;
    return {
      mean,
      variance: alpha > 2 ? (mean * mean) / (alpha * (alpha - 2)) : Infinity,
      sum: (count) => stableLimit({ alpha, beta: 1, weight: pow(scale, alpha), mean }, count),
    };
  },
});
