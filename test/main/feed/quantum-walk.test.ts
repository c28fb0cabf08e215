import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { normalCdf } from '../../../engine/stats/distributions.ts';
import { Walk } from '../../../main/feed/public.ts';
import { startQuantumMock } from '../sources/quantum-mock.ts';

let mock: Awaited<ReturnType<typeof startQuantumMock>>;

beforeEach(async () => {
  mock = await startQuantumMock();
  vi.stubEnv('MEANDER_QUANTUM_URL', mock.url);
  vi.stubEnv('MEANDER_QUANTUM_KEY', 'test-key');
});

afterEach(() => {
  vi.unstubAllEnvs();
  mock.close();
});

it('turns each quantum word into one step, and asks again when they run out', async () => {
  const sums = [0];
  const walk = new Walk();
  await new Promise((resolve, reject) => {
    walk.on('error', reject).on('result', (sum) => sums.push(sum) > 6000 && resolve(walk.stop()));
    walk.get('walk', { pseudo: false, rate: 0 });
  });
  const words = new Uint32Array(mock.sent().buffer);
  const errors = sums.slice(1).map((sum, i) => Math.abs(normalCdf(sum - sums[i]) - words[i] / 2 ** 32));
  expect(Math.max(...errors)).toBeLessThan(1e-8);
  expect([mock.requests.length, walk.seed]).toEqual([2, undefined]);
});

it('ends with an error, and no other numbers, when the key is refused', async () => {
  mock.replies.push({ status: 403, body: '' });
  const onResult = vi.fn();
  const error = await new Promise<Error>((resolve) => {
    new Walk().on('result', onResult).on('error', resolve).get('walk', { pseudo: false, rate: 0 });
  });
  expect(error.message).toMatch(/refused the key/);
  expect(onResult).not.toHaveBeenCalled();
});
