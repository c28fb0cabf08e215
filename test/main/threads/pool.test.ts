import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { each, runHere, task } from '../../../engine/job/plan.ts';
import { sharedFloats, sharedInts } from '../../../engine/job/shared-memory.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { probes } from './probe-tasks.ts';
import type { Pool } from '../../../service/pool/pool.ts';
import { nodePool } from '../../../main/threads/node-pool.ts';

function poolOf(workers: number) {
  const pool = nodePool(workers, path.join(import.meta.dirname, 'probe-worker.ts'));
  onTestFinished(() => pool.close());
  return pool;
}

function* countUp(count: number) {
  const merged: number[] = [];
  yield* each({
    task: probes.gated,
    count,
    input: (value) => ({ value }),
    merge: (value) => merged.push(value),
  });
  return merged;
}

/** Cancels a task once it is running, and gives the error. */
function cancelSpinning(pool: Pool, listens: boolean) {
  const job = new AbortController();
  return pool
    .execute(probes.spin, { listens }, { signal: job.signal, onPartial: () => job.abort() })
    .catch((error) => error);
}

test.each([0, 1, 3])(
  '%i workers give what the plan gives in-process, with progress that rises to 1',
  async (workers) => {
    const seen: number[] = [];
    const merged = await poolOf(workers).run(countUp(20), { onProgress: (fraction) => seen.push(fraction) });
    expect(merged).toEqual([...Array(20).keys()]);
    expect(merged).toEqual(runHere(countUp(20)));
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  },
);

test('outputs come in index order when a later task finishes first', async () => {
  const gate = sharedInts(1);
  const outputs: number[] = [];
  const batch = {
    task: probes.gated,
    count: 3,
    input: (value: number) => ({ value, gate: value === 0 ? gate : undefined }),
  };
  const onProgress = (fraction: number) => fraction > 0.6 && probes.open.run(gate, null!);
  for await (const output of poolOf(2).outputs(batch, { onProgress })) outputs.push(output);
  expect(outputs).toEqual([0, 1, 2]);
});

test('a batch runs only a little ahead of its reader', async () => {
  let asked = 0;
  const outputs = poolOf(2).outputs({
    task: probes.gated,
    count: 1000,
    input: (value) => (asked++, { value }),
  });
  await outputs.next();
  await outputs.return(undefined);
  expect(asked).toBe(4);
});

test('a large output is moved, and shared input is written in place', async () => {
  const pool = poolOf(1);
  expect((await pool.execute(probes.send, undefined)).columns[0].at(-1)).toBe(3);
  expect(await pool.execute(probes.lengthOfSent, undefined)).toBe(0);
  const target = sharedFloats(2);
  await pool.execute(probes.fill, target);
  expect([...target]).toEqual([4, 4]);
});

test('a cancelled task stops, whether or not it listens; one that does not costs its thread', async () => {
  const pool = poolOf(1);
  expect(await cancelSpinning(pool, true)).toMatchObject({ name: 'AbortError' });
  const before = await pool.execute(probes.thread, undefined);
  expect(await cancelSpinning(pool, false)).toMatchObject({ name: 'AbortError' });
  expect(await pool.execute(probes.thread, undefined)).not.toBe(before);
});

test('a task cancelled in the queue never runs', async () => {
  const pool = poolOf(1);
  const [gate, target] = [sharedInts(1), sharedFloats(1)];
  const blocking = pool.execute(probes.gated, { gate, value: 0 });
  const job = new AbortController();
  const queued = pool.execute(probes.fill, target, { signal: job.signal });
  job.abort();
  await expect(queued).rejects.toMatchObject({ name: 'AbortError' });
  probes.open.run(gate, null!);
  await blocking;
  await pool.execute(probes.thread, undefined);
  expect(target[0]).toBe(0);
});

test('a worker that dies fails its job with a message, is replaced, and leaves no thread behind', async () => {
  const pool = poolOf(1);
  for (let round = 0; round < 5; round++) {
    await expect(pool.execute(probes.die, undefined)).rejects.toThrow(
      'A worker stopped unexpectedly (exit code 7)',
    );
  }
  expect(await pool.run(countUp(3))).toEqual([0, 1, 2]);
  expect((process.report.getReport() as { workers: unknown[] }).workers).toHaveLength(1);
});

test('bad input keeps its class and field across the thread', async () => {
  const error = await poolOf(1)
    .execute(probes.refuse, undefined)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ message: 'No.', field: 'params.sd' });
});

test('a task that no module exports is refused by name', async () => {
  const pool = nodePool(1);
  onTestFinished(() => pool.close());
  await expect(
    pool.execute(
      task('grid.missing', () => 0),
      0,
    ),
  ).rejects.toThrow('grid.missing');
});
