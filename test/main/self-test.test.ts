import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { encodeFrame } from '../../engine/job/wire.ts';
import { loadSimulation } from '../../engine/registry.ts';
import { commonChecks, largeRequest } from '../../main/self-test/checks.ts';
import { storeFile } from '../../main/store/store.ts';
import { nodePool } from '../../main/threads/node-pool.ts';
import { meander, scratchFolder } from '../support/cli.ts';

test('meander doctor --self-test passes here, and leaves no file behind', () => {
  const [data, temporary] = [scratchFolder(), scratchFolder()];
  const env = { MEANDER_DATA_DIR: data, TMPDIR: temporary, TEMP: temporary };
  const { status, stdout, stderr } = meander(['doctor', '--self-test', '--format', 'json'], { env });
  expect(JSON.parse(stdout).selfTest.map(({ name, status }) => `${name} ${status}`)).toEqual(
    ['pool', 'fractal', 'compat', 'WebAssembly', 'store', 'data folder', 'R', 'request'].map(
      (name) => `${name} ok`,
    ),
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

test("a damaged store in the user's data folder fails its check, and is left as it was", async () => {
  const folder = scratchFolder();
  vi.stubEnv('MEANDER_DATA_DIR', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  const damaged = 'not a database '.repeat(500);
  writeFileSync(storeFile(folder), damaged);
  await expect(commonChecks['data folder']()).rejects.toThrow('The session store is damaged');
  expect([readdirSync(folder), readFileSync(storeFile(folder), 'utf8')]).toEqual([['sessions.db'], damaged]);
});
