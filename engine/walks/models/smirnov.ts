import { smirnovSampler } from '../../random/samplers/smirnov.ts';
import { choice, list, number, optional, type Values } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { sortedValues } from '../../stats/quantile.ts';
import { stepModel, type StepTheory } from '../model.ts';
import { sampleSize } from '../params.ts';

const params = {
  sizes: list(sampleSize('Size', 'The size of one sample.'), {
    label: 'Sample sizes',
    help: 'The sizes of the two samples.',
    default: [1, 1],
    minLength: 2,
    maxLength: 2,
  }),
  z: optional(
    list(number({ label: 'Value', help: 'One observation.' }), {
      label: 'Pooled sample',
      help: 'The values of both samples, where there are ties.',
      maxLength: 200_000,
    }),
  ),
  alternative: choice(['two.sided', 'less', 'greater'], {
    label: 'Alternative',
    help: 'Whether the gap counts in both directions or in one.',
    default: 'two.sided',
  }),
};

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** Exact moments from the share of lattice paths that stay within each gap (Hodges 1958), while that is quick. */
function step({ sizes: [m, n], z, alternative }: Values<typeof params>): StepTheory | undefined {
  const unit = commonDivisor(m, n);
  if ((m * n * m * n) / unit > 2e7) return undefined;
  const pooled = z && sortedValues(z);
  const chanceWithin = (limit: number): number => {
    const reach = new Float64Array(n + 1);
    for (let i = 0; i <= m; i++) {
      for (let j = 0; j <= n; j++) {
        const left = m + n - i - j + 1;
        reach[j] = i + j === 0 ? 1 : (reach[j] * (m - i + 1) + (j && reach[j - 1] * (n - j + 1))) / left;
        const lead = i * n - j * m;
        const gap = alternative === 'two.sided' ? Math.abs(lead) : alternative === 'less' ? -lead : lead;
        if (gap > limit && !(pooled && pooled[i + j - 1] === pooled[i + j])) reach[j] = 0;
      }
    }
    return reach[n];
  };
  let [mean, meanSquare, before] = [0, 0, 0];
  for (let limit = 0; limit <= m * n; limit += unit) {
    const [within, gap] = [chanceWithin(limit), limit / (m * n)];
    mean += (within - before) * gap;
    meanSquare += (within - before) * gap * gap;
    before = within;
  }
  return { mean, variance: Math.max(0, meanSquare - mean * mean) };
}

export const smirnov = stepModel({
  id: 'smirnov',
  label: 'Smirnov',
  story: 'Each step is the largest gap between the distribution functions of two samples.',
  family: 'Rank statistics',
  params,
  check({ params: { sizes, z } }) {
    const total = sizes[0] + sizes[1];
    if (z && z.length !== total) throw refuse('params.z', z, `a list of ${total} values, the sum of sizes`);
  },
  nanoseconds: ({ params: { sizes } }) => 20 + 10 * (sizes[0] + sizes[1]),
  sampler: ({ sizes: [m, n], z, alternative }) => smirnovSampler([m, n], z, alternative),
  step,
});
