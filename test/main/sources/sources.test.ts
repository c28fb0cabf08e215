import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import seedrandom from 'seedrandom';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import type { WalkResult } from '../../../engine/walks/result.ts';
import { seedrandomSources } from '../../../engine/walks/sources/names.ts';
import { parseJob } from '../../../engine/registry.ts';
import { runJob } from '../../../service/runs/run-job.ts';
import type { Access } from '../../../service/runs/supply.ts';
import { quantumBytes } from '../../../main/sources/quantum.ts';
import { scratchFolder } from '../../support/cli.ts';
import { startQuantumMock } from './quantum-mock.ts';
import { nodePool } from '../../../main/threads/node-pool.ts';
import { filesIn, quantumSource } from '../../../main/sources/access.ts';

const key = 'secret-key-123';
let mock: Awaited<ReturnType<typeof startQuantumMock>>;

beforeEach(async () => {
  mock = await startQuantumMock();
  vi.stubEnv('MEANDER_QUANTUM_URL', mock.url);
  vi.stubEnv('MEANDER_QUANTUM_KEY', '');
});
afterEach(() => mock.close());

async function run(spec: object, access: Access = {}) {
  const job = await parseJob({ type: 'walk', walks: 4, steps: 50, ...spec });
  const { result, data } = await runJob(job, { ...access, pool: nodePool(0) });
  return { result, data, steps: [...(result as WalkResult).steps[0]] };
}

describe('seedrandom', () => {
  test.each(seedrandomSources)('%s is that package’s own sequence, across walks', async (source) => {
    const theirs = source === 'seedrandom' ? seedrandom('hello.') : seedrandom[source]('hello.');
    expect((await run({ model: 'uniform', source, seed: 'hello.' })).steps).toEqual(
      Array.from({ length: 200 }, () => theirs()),
    );
  });

  test('the numbers 11 and 111 differ, and firstWalk skips ahead', async () => {
    const { steps } = await run({ source: 'seedrandom', seed: 11 });
    expect((await run({ source: 'seedrandom', seed: 111 })).steps).not.toEqual(steps);
    expect((await run({ source: 'seedrandom', seed: 11, firstWalk: 3, walks: 1 })).steps).toEqual(
      steps.slice(150),
    );
  });
});

describe('the system’s entropy', () => {
  test('ignores the seed, and comes back the same from what it consumed', async () => {
    const spec = { model: 'gamma', source: 'system', seed: 1 };
    const first = await run(spec);
    expect((await run(spec)).steps).not.toEqual(first.steps);
    expect((await run(spec, { data: first.data })).steps).toEqual(first.steps);
    await expect(run(spec, { data: first.data!.slice(0, -1) })).rejects.toThrow('The random bytes ran out');
  });

  test('a run past the limit is refused at once', async () => {
    await expect(run({ source: 'system', walks: 1e6 })).rejects.toThrow(
      'the limit for source "system" is 200 MB',
    );
  });
});

describe('a file', () => {
  const folder = scratchFolder();
  const bytes = createHash('shake256', { outputLength: 20_000 }).digest();
  const files = {
    'random.bin': bytes,
    'short.bin': bytes.subarray(0, 100),
    'empty.bin': '',
    'hex.txt': bytes.toString('hex'),
    'ones.bin': Buffer.concat([Buffer.alloc(3000, 255), bytes]),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);

  test('is read from its start, eight bytes to a uniform number', async () => {
    const { steps, data, result } = await run(
      { model: 'uniform', source: 'file', file: 'random.bin' },
      { files: filesIn(folder) },
    );
    expect(data).toEqual(new Uint8Array(bytes.subarray(0, 1600)));
    steps.forEach((step, index) => expect(step).toBeCloseTo(bytes.readUInt32LE(8 * index) / 2 ** 32, 8));
    expect(result.notes).toEqual([expect.stringContaining('not from the seed')]);
  });

  test('is read further when rejections use more than expected', async () => {
    const spec = { source: 'file', normalMethod: 'polar', walks: 1 };
    const { steps, data } = await run({ ...spec, file: 'ones.bin' }, { files: filesIn(folder) });
    expect(data!.length).toBeGreaterThan(3000);
    expect(steps).toEqual((await run(spec, { data: files['ones.bin'] })).steps);
  });

  test.each([
    ['short.bin', 'the source has only 100'],
    ['empty.bin', 'the source has only 0'],
    ['missing.bin', 'no such file'],
    ['.', 'it is a folder'],
    [undefined, 'Name it in the field "file"'],
  ])('%s gets a message', async (file, words) => {
    await expect(run({ source: 'file', file }, { files: filesIn(folder) })).rejects.toThrow(words);
  });

  test('of text gets a note', async () => {
    expect(
      (await run({ source: 'file', file: 'hex.txt' }, { files: filesIn(folder) })).result.notes.join(),
    ).toContain('do not look random');
  });

  test('is not opened for a spec that has no folder, as a session’s has not', async () => {
    await expect(run({ source: 'file', file: path.join(folder, 'random.bin') })).rejects.toThrow(
      'Choose the file',
    );
  });
});

describe('the quantum service', () => {
  const pauses: number[] = [];
  const ask = (count: number, apiKey?: string) => {
    pauses.length = 0;
    return quantumBytes(count, {
      apiKey,
      url: mock.url,
      wait: async (milliseconds) => void pauses.push(milliseconds),
    });
  };

  test('is asked only on request, and a replay does not ask', async () => {
    await expect(run({ source: 'quantum' })).rejects.toThrow('only used on request');
    expect(mock.requests).toEqual([]);
    const first = await run({ source: 'quantum' }, { quantum: quantumSource(key) });
    expect(first.data).toEqual(mock.sent().slice(0, first.data!.length));
    expect(JSON.stringify(first.result)).not.toContain(key);
    expect((await run(first.result.spec, { data: first.data, quantum: quantumSource() })).steps).toEqual(
      first.steps,
    );
    expect(mock.requests).toEqual([expect.objectContaining({ key })]);
  });

  test('a second run gets new numbers, with the key from the environment', async () => {
    vi.stubEnv('MEANDER_QUANTUM_KEY', ` ${key}\n`);
    const runs = [
      await run({ source: 'quantum' }, { quantum: quantumSource() }),
      await run({ source: 'quantum' }, { quantum: quantumSource() }),
    ];
    expect(new Set(runs.flatMap(({ steps }) => steps)).size).toBe(400);
    expect(mock.requests.map((request) => request.key)).toEqual([key, key]);
  });

  test('says first how many requests it will take, and names the quota', async () => {
    const notices: [string, number][] = [];
    const onNotice = (notice: string) => notices.push([notice, mock.requests.length]);
    await quantumBytes(50_000, { apiKey: key, url: mock.url, onNotice });
    expect(mock.requests).toHaveLength(3);
    expect(notices).toEqual([[expect.stringMatching(/3 requests .* 100 a month/), 0]]);
  });

  test('a run past the limit asks nothing', async () => {
    await expect(run({ source: 'quantum', walks: 1e4 }, { quantum: quantumSource() })).rejects.toThrow(
      'is 1 MB',
    );
    expect(mock.requests).toEqual([]);
  });

  test.each([
    [key, 3],
    [undefined, 1],
  ])('with key %s, 50,000 bytes take %d requests', async (apiKey, count) => {
    expect(Buffer.from(await ask(50_000, apiKey)).equals(mock.sent().subarray(0, 50_000))).toBe(true);
    expect(mock.requests).toHaveLength(count);
  });

  test('backs off, and heeds Retry-After', async () => {
    mock.replies.push(
      { status: 503, body: '' },
      { status: 200, body: '{"success": false}' },
      { status: 429, body: '', headers: { 'retry-after': '30' } },
    );
    expect(await ask(10, key)).toEqual(mock.sent());
    expect(pauses).toEqual([1000, 2000, 30_000]);
  });

  test.each([200, 500])('waits a minute when the keyless service throttles under HTTP %d', async (status) => {
    mock.replies.push({ status, body: 'The QRNG API is limited to 1 requests per minute.' });
    expect(await ask(10)).toEqual(mock.sent());
    expect(pauses).toEqual([61_000]);
  });

  test.each([
    [403, 'refused the key', 1],
    [429, 'quota is used up', 5],
    [302, 'HTTP 302', 1],
    [200, 'held no numbers', 5],
  ])('HTTP %d ends in an error without the key', async (status, words, attempts) => {
    mock.replies.push(
      ...Array(5).fill({
        status,
        body: JSON.stringify({ success: true, data: [key] }),
        headers: { location: mock.url },
      }),
    );
    const error = await ask(10, key).catch((thrown) => thrown);
    expect(error.message).toContain(words);
    expect(error.stack).not.toContain(key);
    expect(mock.requests).toHaveLength(attempts);
  });

  test('a repeated reply is refused', async () => {
    mock.replies.push(
      ...Array(2).fill({ status: 200, body: JSON.stringify({ success: true, data: ['ab'.repeat(20)] }) }),
    );
    await expect(ask(40, key)).rejects.toThrow('same numbers twice');
  });

  test('a malformed key or address is refused unsent', async () => {
    await expect(ask(10, 'two\nlines')).rejects.toThrow(
      /^The quantum key holds a space or a character that no key has\.$/,
    );
    await expect(quantumBytes(10, { url: mock.url.replace('http', 'ftp') })).rejects.toThrow(
      'must be an https address',
    );
    expect(mock.requests).toEqual([]);
  });

  test('cancelling ends a pause', async () => {
    mock.replies.push({ status: 500, body: 'throttled' });
    const controller = new AbortController();
    const asking = quantumBytes(10, { url: mock.url, signal: controller.signal });
    await vi.waitUntil(() => mock.requests.length > 0, { timeout: 60_000 });
    controller.abort();
    await expect(asking).rejects.toMatchObject({ name: 'AbortError' });
  });
});
