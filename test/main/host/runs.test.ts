import { setTimeout } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { encodeFrame, readFrames } from '../../../engine/job/wire.ts';
import { createHandler } from '../../../main/host/handler.ts';
import { loadConfig } from '../../../main/config/load-config.ts';
import { collectGarbage } from '../../../main/threads/collect-garbage.ts';
import { createServices } from '../../../main/host/services.ts';
import { scratchFolder } from '../../support/cli.ts';

const services = createServices({
  config: loadConfig({ overrides: { workers: 2 } }),
  dataFolder: scratchFolder(),
});
const handler = createHandler(services);
afterAll(() => services.close());

// Electron's scheme, and its way of cancelling: the response stream goes, and the request's signal stays quiet.
const post = (name: string, input: unknown) =>
  handler(new Request(`meander://app/api/${name}`, { method: 'POST', body: encodeFrame(input) }));
const lastReply = async (name: string, input: unknown) =>
  (await Array.fromAsync(readFrames((await post(name, input)).body!))).at(-1) as { output: { id: string } };

const small = { type: 'walk', model: 'normal', seed: 1, walks: 2, steps: 5 };

test('a run is held for views until it is released', async () => {
  const { output } = await lastReply('runs.start', { spec: small });
  const rows = { runId: output.id, firstRow: 4, count: 2 };
  expect(await lastReply('runs.rows', rows)).toMatchObject({
    output: { rowCount: 10, pages: [expect.arrayContaining([Int32Array.of(1, 2)])] },
  });
  await lastReply('runs.release', { runIds: [output.id] });
  expect(await lastReply('runs.rows', rows)).toMatchObject({
    kind: 'failed',
    fault: { message: expect.stringContaining('Run it again') },
  });
});

test('a long job waits, an oversized one is refused, and bad input names its field', async () => {
  const start = (change: object) => lastReply('runs.start', { spec: { ...small, ...change }, withinMs: 100 });
  expect(await start({ walks: 1e5, steps: 1e3 })).toMatchObject({ output: { kind: 'waiting' } });
  expect(await start({ walks: 1e6, steps: 1e4 })).toMatchObject({
    fault: { message: expect.stringContaining('the limit is') },
  });
  expect(await start({ params: { sd: -1 } })).toMatchObject({
    fault: { name: 'InputError', field: 'params.sd' },
  });
});

test('a page cannot make a spec read a file', async () => {
  const spec = { ...small, source: 'file', file: import.meta.filename };
  expect(await lastReply('runs.start', { spec })).toMatchObject({ fault: { field: 'file' } });
});

test('200 pages that leave with a job running leak no thread and keep no result alive', async () => {
  const results: WeakRef<object>[] = [];
  for (let visit = 0; visit < 200; visit++) {
    const { id } = (await lastReply('runs.start', { spec: small })).output;
    results.push(new WeakRef(services.runs.get(id).result.spec));
    const large = await post('runs.start', {
      spec: { ...small, walks: 1e4, steps: 1e3 },
    });
    await setTimeout(5);
    await large.body!.cancel();
    // Every other page crashes, and so releases nothing.
    if (visit % 2 === 0) await lastReply('runs.release', { runIds: [id] });
  }
  await lastReply('runs.start', { spec: small });
  collectGarbage();
  expect(results.filter((result) => result.deref()).length).toBeLessThanOrEqual(16);
  await expect
    .poll(() => (process.report.getReport() as { workers: unknown[] }).workers.length, { timeout: 30_000 })
    .toBeLessThanOrEqual(2);
});
