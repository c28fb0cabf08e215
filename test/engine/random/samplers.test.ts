import { describe, expect, test } from 'vitest';
import { drawBinomial } from '../../../engine/random/samplers/binomial.ts';
import { drawGamma } from '../../../engine/random/samplers/gamma.ts';
import { drawPoisson } from '../../../engine/random/samplers/poisson.ts';
import { keyedStream, seedKey, type Stream } from '../../../engine/random/stream.ts';
import { drawn, fit, significance } from './goodness-of-fit.ts';
import { cases, samplers } from './sampler-cases.ts';

const draws = 100_000;
const streamFor = (name: string, args: number[]): Stream => keyedStream(seedKey(`${name} ${args}`), 6);

function sample(name: string, args: number[], count = draws): Float64Array {
  const values = new Float64Array(count);
  samplers[name](...args).fill(streamFor(name, args), values);
  return values;
}

describe.each(cases)('$name $args', (law) => {
  test('fits the reference distribution function', () => {
    expect(fit(sample(law.name, law.args), law)).toBeGreaterThan(significance);
  });

  test('fills with what it draws', () => {
    const sampler = samplers[law.name](...law.args);
    const stream = streamFor(law.name, law.args);
    expect(drawn(700, () => sampler.draw(stream))).toEqual(sample(law.name, law.args, 700));
  });
});

const setUpFree: Record<string, (stream: Stream, args: number[]) => number> = {
  gamma: (stream, [shape, scale]) => scale * drawGamma(stream, shape),
  poisson: (stream, [lambda]) => drawPoisson(stream, lambda),
  binomial: (stream, [size, prob]) => drawBinomial(stream, size, prob),
};

test.each(cases.filter(({ name }) => name in setUpFree))('$name $args fits without set-up', (law) => {
  const stream = streamFor(law.name, law.args);
  expect(
    fit(
      drawn(draws, () => setUpFree[law.name](stream, law.args)),
      law,
    ),
  ).toBeGreaterThan(significance);
});

test.each([
  ['normal', [0, 1], [0, 1.03]],
  ['gamma', [0.01, 1], [0.0104, 1]],
  ['beta', [2, 3, 4], [2, 3, 4.3]],
  ['t', [5], [6]],
  ['poisson', [1e6], [1e6 + 40]],
  ['binomial', [1e5, 0.3], [1e5, 0.30006]],
  ['wilcoxon', [60, 45], [60, 46]],
  ['levyStable', [1.5, 0, 1, 0], [1.5, 0.05, 1, 0]],
])('the test tells %s %j from %j', (name, args, wrongArgs) => {
  const law = cases.find((other) => other.name === name && String(other.args) === String(args))!;
  expect(fit(sample(name, wrongArgs), law)).toBeLessThan(significance);
});

test.each([
  ['normal', [3, 0], 3],
  ['uniform', [2, 2], 2],
  ['gamma', [0, 1], 0],
  ['chiSquared', [0], 0],
  ['poisson', [0], 0],
  ['binomial', [0, 0.5], 0],
  ['binomial', [7, 0], 0],
  ['binomial', [7, 1], 7],
  ['geometric', [1], 0],
  ['negativeBinomial', [4, 1], 0],
  ['negativeBinomial', [0, 0.5], 0],
  ['hypergeometric', [5, 0, 3], 3],
  ['hypergeometric', [5, 4, 9], 5],
  ['hypergeometric', [0, 0, 0], 0],
  ['wilcoxon', [0, 4], 0],
  ['signedRank', [0], 0],
  ['levyStable', [1, 1, 0, 2], 2],
])('%s %j is always %d', (name, args, value) => {
  expect(new Set(sample(name, args, 50))).toEqual(new Set([value]));
});

test('set-up-free draws answer impossible parameters with NaN rather than hang', () => {
  const stream = streamFor('impossible', []);
  for (const bad of [NaN, -1]) {
    expect([
      drawGamma(stream, bad),
      drawPoisson(stream, bad),
      drawBinomial(stream, bad, 0.5),
      drawBinomial(stream, 5, bad),
    ]).toEqual([NaN, NaN, NaN, NaN]);
  }
  expect([drawGamma(stream, Infinity), drawPoisson(stream, Infinity)]).toEqual([Infinity, Infinity]);
  expect(drawPoisson(stream, 1e30) / 1e30).toBeCloseTo(1, 12);
});

test('a stable law of index 1 drifts with its scale, as S1 has it', () => {
  const law = cases.find(({ name, args }) => name === 'levyStable' && args[1] === 0.7)!;
  // The sum of two independent copies has twice the scale and twice the location.
  const copies = sample('levyStable', [1, 0.7, 0.5, -0.5], 2 * draws);
  const sums = copies.subarray(draws).map((value, index) => value + copies[index]);
  expect(fit(sums, law)).toBeGreaterThan(significance);
});
