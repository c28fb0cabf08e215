import { meanderWithPeak } from '../product.ts';
import { atMost, count, milliseconds, type Case } from '../row.ts';

const maxMegabytes = 400;

const jobs = [
  { name: 'Ensemble', flags: '--output ensemble', walks: 1_000_000, steps: 1000, isScaled: true },
  { name: 'Ensemble', flags: '--output ensemble', walks: 100_000, steps: 10_000 },
  { name: 'Ensemble', flags: '--output ensemble', walks: 10_000, steps: 100_000 },
  { name: 'CSV export', flags: '--format csv', walks: 50_000, steps: 1000, isScaled: true },
];

export const memory: Case = async function* ({ quick }) {
  for (const { name, flags, steps, isScaled, ...job } of jobs) {
    const walks = quick ? job.walks / 50 : job.walks;
    const runWith = (walks: number) =>
      meanderWithPeak(`walk normal --seed 1 --workers 2 --walks ${walks} --steps ${steps} ${flags}`);
    const { seconds, megabytes } = await runWith(walks);
    const work = `${name} of ${count(walks)} × ${count(steps)}, two workers`;
    yield {
      work: `${work}: peak memory`,
      ours: milliseconds(seconds),
      ...atMost(megabytes, maxMegabytes, ' MB'),
    };
    if (!isScaled) continue;
    const tenth = await runWith(walks / 10);
    yield {
      work: `${work}: time`,
      ours: milliseconds(seconds),
      peer: `a tenth of the work ${milliseconds(tenth.seconds)}`,
      ...atMost(seconds / tenth.seconds, 11, '× as long'),
    };
  }
};
