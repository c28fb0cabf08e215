import { expect, test } from 'vitest';
import { optional, race, sameLaw } from '../../bench/measure.ts';
import { atLeast, atMost } from '../../bench/row.ts';
import { keyedStream, seedKey } from '../../engine/random/stream.ts';

function normals(seed: number, sd = 1): Float64Array {
  const values = new Float64Array(8000);
  keyedStream(seedKey(seed), 6).fillNormal(values, 0, sd);
  return values;
}

test('peers agree only when they draw from one law', () => {
  expect(sameLaw(normals(1), normals(2))).toBe(true);
  expect(sameLaw(normals(1).map(Math.round), normals(2).map(Math.round))).toBe(true);
  expect(sameLaw(normals(1), normals(2, 1.3))).toBe(false);
  expect(sameLaw(normals(1), [])).toBe(false);
  expect(sameLaw([NaN], [NaN])).toBe(false);
});

test('a race gives medians without the warm-up, and leaves a missing peer missing', async () => {
  const times = [100, 3, 1, 8];
  const [ours, peer] = await race([async () => ({ seconds: times.shift()!, sample: [] }), undefined], 3);
  expect([ours.seconds, peer, await optional('./no-such-peer.ts')]).toEqual([3, undefined, undefined]);
});

test('a quick wrong answer meets no target', () => {
  const judgements = [
    atLeast(3, 2),
    atLeast(1, 2),
    atLeast(3, 2, false),
    atMost(1, 2, ''),
    atMost(NaN, 2, ''),
  ];
  expect(judgements.map(({ verdict }) => verdict)).toEqual(['met', 'MISSED', 'DISAGREES', 'met', 'MISSED']);
});
