import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { quantileKeys, type Ensemble } from '../../engine/ensemble/ensemble.ts';
import { race, timed } from '../measure.ts';
import { numpy } from '../numpy.ts';
import { builtLibrary, meander } from '../product.ts';
import { atLeast, count, milliseconds, nanoseconds, skipped, type Case } from '../row.ts';

const steps = 1000;

const flattened = ({ mean, sd, quantiles }: Ensemble): number[] =>
  [mean, sd, ...quantileKeys.map((key) => quantiles[key])].flatMap((values) => [...values]);

/** Within five standard errors of a difference in the least certain statistic, the outer quantile. */
function agree(ours: ArrayLike<number>, peer: ArrayLike<number>, walks: number): boolean {
  const limit = (index: number): number => 5 * 2.7 * Math.sqrt((2 * ((index % steps) + 1)) / walks);
  return (
    ours.length === peer.length &&
    Array.from(ours).every((value, index) => Math.abs(value - peer[index]) < limit(index))
  );
}

export const ensemble: Case = async function* ({ quick, scratch }) {
  const walks = quick ? 20_000 : 100_000;
  const file = path.join(scratch, 'ensemble.json');
  async function wholeProcess() {
    const command = `walk normal --seed 1 --sd 1 --walks ${walks} --steps ${steps} --output ensemble --out`;
    const { seconds } = await meander(command, file);
    return {
      seconds,
      sample: flattened((JSON.parse(readFileSync(file, 'utf8')) as { ensemble: Ensemble }).ensemble),
    };
  }
  const [ours, peer] = await race([wholeProcess, numpy('ensemble', walks, steps)], quick ? 1 : 3, 0);
  yield {
    work: `Ensemble of ${count(walks)} × ${count(steps)}, whole CLI process`,
    ours: `${nanoseconds(ours.seconds, walks * steps)} a step`,
    ...(peer
      ? {
          peer: `NumPy ${nanoseconds(peer.seconds, walks * steps)}`,
          ...atLeast(peer.seconds / ours.seconds, 4, agree(ours.sample, peer.sample, walks)),
        }
      : skipped('NumPy')),
  };

  const work = 'The same ensemble on two warm workers';
  if (availableParallelism() < 2) return yield { work, ours: '', ...skipped('A second core') };
  const { run } = await builtLibrary();
  const spec = {
    type: 'walk',
    model: 'normal',
    seed: 1,
    walks,
    steps,
    params: { sd: 1 },
    output: 'ensemble',
  } as const;
  const on = (workers: number) =>
    timed(
      () => run(spec, { workers }),
      (made) => flattened(made.ensemble),
    );
  const [two, one] = await race([on(2), on(1)], quick ? 1 : 5);
  yield {
    work,
    ours: milliseconds(two.seconds),
    peer: `one worker ${milliseconds(one.seconds)}`,
    ...atLeast(one.seconds / two.seconds, 1.8, String(one.sample) === String(two.sample)),
  };
};
