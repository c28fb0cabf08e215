import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { models } from '../../../engine/walks/models.ts';
import { arrivalTimes, chainJumps, draw, sample } from '../../../engine/walks/public.ts';
import { run } from './run.ts';

// These guard stability only. A change here changes the numbers of every saved session.
const pin = (...arrays: Float64Array[]) =>
  `${arrays[0][0]} … ${arrays
    .reduce((hash, array) => hash.update(array), createHash('sha256'))
    .digest('hex')
    .slice(0, 16)}`;

/** Models with a file of pins of their own. */
const pinnedApart = ['scaled', 'sde', 'cir', 'meander', 'excursion', 'hawkes', 'self-avoiding'];

const specs: object[] = [
  ...models.filter(({ id }) => !pinnedApart.includes(id)).map(({ id }) => ({ model: id })),
  { model: 'smirnov', params: { sizes: [4, 7] } },
  { model: 'levy-stable', params: { isotropic: true } },
  { model: 'custom', params: { formula: 'poisson(1 + abs(x) % 20) * choice(-1, 1) + gamma(2) ^ 0.3' } },
  { resample: true },
  { resample: { replace: false } },
  ...['inverse', 'polar', 'boxmuller'].map((normalMethod) => ({ normalMethod })),
  { source: 'seedrandom' },
];

test('each model’s numbers for seed 1', async () => {
  const pins = specs.map(
    async (spec) => `${JSON.stringify(spec)} ${pin(...(await run({ ...spec, dimensions: 2 })).steps)}\n`,
  );
  await expect((await Promise.all(pins)).join('')).toMatchFileSnapshot(
    '../../fixtures/walks/pinned-models.txt',
  );
});

test('the library’s draws for seed 1', async () => {
  const arrays = [
    draw('normal()', 50, { seed: 1 }),
    Float64Array.from(sample([1, 2, 3, 4, 5], 50, { seed: 1 })),
    arrivalTimes({ lambda: 2, time: 20, seed: 1 }),
    chainJumps({
      matrix: [
        [0, 1],
        [2, 0],
      ],
      time: 20,
      seed: 1,
    }).times,
  ];
  await expect(arrays.map((array) => `${pin(array)}\n`).join('')).toMatchFileSnapshot(
    '../../fixtures/walks/pinned-draws.txt',
  );
});
