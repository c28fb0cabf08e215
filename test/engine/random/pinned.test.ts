// A seed's numbers are promised for every later release. These only guard that promise; other tests judge them.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import * as portable from '../../../engine/random/portable-math.ts';
import { drawBinomial } from '../../../engine/random/samplers/binomial.ts';
import { multinomialSampler } from '../../../engine/random/samplers/multinomial.ts';
import { drawPoisson } from '../../../engine/random/samplers/poisson.ts';
import type { Sampler } from '../../../engine/random/samplers/sampler.ts';
import { smirnovSampler } from '../../../engine/random/samplers/smirnov.ts';
import {
  keyedStreamWith,
  normalMethods,
  seedKey,
  streamFrom,
  type NormalMethod,
  type Stream,
} from '../../../engine/random/stream.ts';
import { cases, samplers } from './sampler-cases.ts';

function digest(draw: (stream: Stream) => number, method: NormalMethod = 'ziggurat', count = 2000): string {
  const stream = keyedStreamWith(method, seedKey('pinned'), 1, 2 ** 40, 3);
  const values = new Float64Array(count).map(() => draw(stream));
  return createHash('sha256').update(values).digest('hex').slice(0, 16);
}

const drawOf = (sampler: Sampler) => (stream: Stream) => sampler.draw(stream);

test('streams', () => {
  const digests = {
    uint32: digest((stream) => stream.uint32()),
    below: digest((stream) => stream.below(1000) + stream.below(1e12)),
    uniform: digest((stream) => stream.uniform()),
    exponential: digest((stream) => stream.exponential(), 'ziggurat', 100_000),
    outside: digest((stream) => streamFrom(() => stream.uint32()).normal()),
    ...Object.fromEntries(
      normalMethods.map((method) => [method, digest((stream) => stream.normal(), method, 100_000)]),
    ),
  };
  expect(digests).toMatchSnapshot();
});

test('portable math', () => {
  const digests = Object.entries(portable).map(([name, apply]) => [
    name,
    digest((stream) => apply(stream.exponential() / stream.exponential(), stream.normal())),
  ]);
  expect(Object.fromEntries(digests)).toMatchSnapshot();
});

test('samplers', () => {
  const counts = new Float64Array(3);
  const multinomial = (size: number) => (stream: Stream) => {
    multinomialSampler(size, [1, 2, 3]).draw(stream, counts);
    return counts[1];
  };
  const digests = {
    ...Object.fromEntries(
      cases.map(({ name, args }) => [`${name} ${args}`, digest(drawOf(samplers[name](...args)))]),
    ),
    drawBinomial: digest((stream) => drawBinomial(stream, stream.below(200), stream.uniform())),
    drawPoisson: digest((stream) => drawPoisson(stream, 40 * stream.uniform())),
    'multinomial 5': digest(multinomial(5)),
    'multinomial 500': digest(multinomial(500)),
    smirnov: digest(drawOf(smirnovSampler([5, 8]))),
  };
  expect(digests).toMatchSnapshot();
});
