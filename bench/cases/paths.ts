import { availableParallelism } from 'node:os';
import { optional, race, sameLaw, timed } from '../measure.ts';
import { numpy } from '../numpy.ts';
import { builtLibrary } from '../product.ts';
import { atLeast, count, figure, nanoseconds, skipped, type Case } from '../row.ts';

interface Stochastic {
  readonly default: {
    brown(mu: number, sigma: number, time: number, steps: number, path: boolean): number[];
  };
}

const steps = 1000;

export const paths: Case = async function* ({ quick }) {
  const { run } = await builtLibrary();
  const stochastic = await optional<Stochastic>('stochastic');
  const walks = quick ? 2000 : 10_000;
  const spec = { type: 'walk', model: 'normal', seed: 1, walks, steps, params: { mu: 0, sd: 1 } } as const;
  const ours = (workers: number) =>
    timed(
      async () => (await run(spec, { workers })).table.cum_sum_y,
      (column) => Array.from({ length: walks }, (_, walk) => column[(walk + 1) * steps - 1]),
    );
  const workers = availableParallelism();
  const [pooled, alone, peer] = await race(
    [ours(workers), ours(0), numpy('paths', walks, steps)],
    quick ? 1 : 9,
    2,
  );

  const work = `${count(walks)} × ${count(steps)} normal paths in memory`;
  for (const [how, timing, target] of [
    [`warm pool of ${workers}`, pooled, 2],
    ['one thread', alone, 1.2],
  ] as const) {
    yield {
      work: `${work}, ${how}`,
      ours: `${nanoseconds(timing.seconds, walks * steps)} a step`,
      ...(peer
        ? {
            peer: `NumPy ${nanoseconds(peer.seconds, walks * steps)}`,
            ...atLeast(peer.seconds / timing.seconds, target, sameLaw(timing.sample, peer.sample)),
          }
        : skipped('NumPy')),
    };
  }

  const row = { work: 'The same, one thread', ours: `${nanoseconds(alone.seconds, walks * steps)} a step` };
  if (!stochastic) return yield { ...row, ...skipped('stochastic') };
  const brown = timed(
    () => Array.from({ length: walks }, () => stochastic.default.brown(0, 1, steps, steps, true)),
    (made) => made.map((path) => path[steps]),
  );
  const [slow] = await race([brown], quick ? 1 : 3, 0);
  yield {
    ...row,
    peer: `stochastic ${nanoseconds(slow.seconds, walks * steps)}`,
    result: `${figure(slow.seconds / alone.seconds)}×`,
    verdict: sameLaw(alone.sample, slow.sample) ? undefined : 'DISAGREES',
  };
};
