import { describe, expect, test } from 'vitest';
import { hashPath } from '../../../engine/random/seed-key.ts';
import { keyedStream, seedKey, type Stream } from '../../../engine/random/stream.ts';
import { chiSquaredTail, normalCdf } from '../../../engine/stats/distributions.ts';
import { countsFit, significance } from './goodness-of-fit.ts';

const key = seedKey(0);
const streams = 20_000;
const depth = 4;

/** The first few draws of each kind, all as uniforms. */
function opening(stream: Stream): number[] {
  const draws: number[] = [];
  for (let index = 0; index < depth; index++) {
    draws.push(
      stream.uint32() / 2 ** 32,
      stream.uniform(),
      normalCdf(stream.normal()),
      Math.exp(-stream.exponential()),
    );
  }
  return draws;
}

/** The p-value of all correlations between a draw of one row and any draw of the row `lag` later. */
function correlationFit(rows: number[][], lag: number): number {
  let statistic = 0;
  let pairs = 0;
  for (let a = 0; a < rows[0].length; a++) {
    for (let b = lag === 0 ? a + 1 : 0; b < rows[0].length; b++, pairs++) {
      let sum = 0;
      for (let row = lag; row < rows.length; row++)
        sum += 12 * (rows[row - lag][a] - 0.5) * (rows[row][b] - 0.5);
      statistic += (sum * sum) / (rows.length - lag);
    }
  }
  return chiSquaredTail(statistic, pairs);
}

describe.each([
  ['walk indices', (index: number) => keyedStream(key, 1, index, 0)],
  ['last path entries', (index: number) => keyedStream(key, 1, 0, 0, index)],
  ['indices 2^32 apart', (index: number) => keyedStream(key, 1, index * 2 ** 32)],
  ['seeds', (index: number) => keyedStream(seedKey(index), 1, 0, 0)],
])('streams of neighbouring %s', (_, streamAt) => {
  const rows = Array.from({ length: streams }, (_, index) => opening(streamAt(index)));

  test.each([0, 1, 2, 256])('are uncorrelated at lag %d', (lag) => {
    expect(correlationFit(rows, lag)).toBeGreaterThan(significance);
  });

  test('fill the square evenly in pairs', () => {
    for (let draw = 0; draw < 4; draw++) {
      const cells = new Float64Array(256);
      for (let row = 0; row < streams; row += 2)
        cells[Math.floor(16 * rows[row][draw]) * 16 + Math.floor(16 * rows[row + 1][draw])]++;
      expect(countsFit(cells, Array(256).fill(1 / 256))).toBeGreaterThan(significance);
    }
  });
});

test('the correlation test catches streams that are one sequence shifted', () => {
  const stream = keyedStream(key, 1);
  const sequence = Array.from({ length: 1000 }, () => stream.uniform());
  const rows = sequence.slice(4).map((_, index) => sequence.slice(index, index + 4));
  expect(correlationFit(rows, 1)).toBeLessThan(significance);
});

test('each bit of an index flips each bit of the hash half the time', () => {
  const hashes = new Int32Array(8);
  const trials = 400;
  let statistic = 0;
  for (let bit = 0; bit < 53; bit++) {
    const flips = new Float64Array(128);
    for (let trial = 0; trial < trials; trial++) {
      hashPath(hashes, 0, key, [trial, 0]);
      hashPath(hashes, 4, key, [trial, 2 ** bit]);
      for (let at = 0; at < 128; at++)
        flips[at] += ((hashes[at >> 5] ^ hashes[4 + (at >> 5)]) >>> (at & 31)) & 1;
    }
    for (const count of flips) statistic += (2 * count - trials) ** 2 / trials;
  }
  expect(chiSquaredTail(statistic, 53 * 128)).toBeGreaterThan(significance);
});
