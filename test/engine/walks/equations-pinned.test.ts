import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { run } from './run.ts';

// These guard stability only. A change here changes the numbers of saved sessions.
const specs: object[] = [
  { model: 'scaled' },
  { model: 'scaled', params: { scale: 50, prob: 0.3 } },
  { model: 'sde' },
  ...['euler', 'milstein'].map((scheme) => ({
    model: 'sde',
    initial: 1,
    params: {
      drift: 'a * sin(time) - y; x',
      diffusion: 'sqrt(1 + position^2)',
      parameters: { a: 2 },
      scheme,
    },
  })),
  ...['brownian', 'gbm', 'fractional', 'sde'].map((model) => ({ model, dimensions: 3, correlation: 0.6 })),
];

test('the numbers for seed 1', async () => {
  const pins = specs.map(async (spec) => {
    const { steps } = await run({ dimensions: 2, ...spec });
    const hash = steps.reduce((sum, axis) => sum.update(axis), createHash('sha256')).digest('hex');
    return `${JSON.stringify(spec)} ${steps[0][0]} … ${hash.slice(0, 16)}\n`;
  });
  await expect((await Promise.all(pins)).join('')).toMatchFileSnapshot(
    '../../fixtures/walks/pinned-equations.txt',
  );
});
