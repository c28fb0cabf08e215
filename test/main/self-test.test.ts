import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { encodeFrame } from '../../engine/job/wire.ts';
import { loadSimulation } from '../../engine/registry.ts';
import { commonChecks, largeRequest } from '../../main/self-test/checks.ts';
import { nodePool } from '../../main/threads/node-pool.ts';
import { meander, scratchFolder } from '../support/cli.ts';

test('meander doctor --self-test passes here, and leaves no file behind', () => {
  const [data, temporary] = [scratchFolder(), scratchFolder()];
  const env = { MEANDER_DATA_DIR: data, TMPDIR: temporary, TEMP: temporary };
  const { status, stdout, stderr } = meander(['doctor', '--self-test', '--format', 'json'], { env });
  expect(JSON.parse(stdout).selfTest.map(({ name, status }) => `${name} ${status}`)).toEqual(
    ['pool', 'fractal', 'compat', 'WebAssembly', 'store', 'R', 'request'].map((name) => `${name} ok`),
  );
  expect([status, stderr, readdirSync(data), readdirSync(temporary)]).toEqual([0, '', [], []]);
});

test('other numbers, or a request that arrives changed, fail their check', async () => {
  const pool = nodePool(0);
  const execute = pool.execute.bind(pool);
  const { fingerprint } = await loadSimulation('grid');
  pool.execute = (task, input, options) => {
    if (task.name === 'results.digest') [...fingerprint(input)][0][0] += 1;
    return execute(task, input, options);
  };
  await expect(commonChecks.fractal({ pool })).rejects.toThrow(/hash of a cluster .* but must be 7289/);
  const answer = [...encodeFrame({ kind: 'done', output: { dataId: 'other' } })];
  await expect(largeRequest(async () => answer)).rejects.toThrow('what arrived is other');
});
