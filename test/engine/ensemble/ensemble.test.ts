import { describe, expect, test } from 'vitest';
import {
  ensembleTask,
  quantileKeys,
  runEnsemble,
  type EnsembleShape,
  type PathProducer,
} from '../../../engine/ensemble/ensemble.ts';
import { methodFor } from '../../../engine/ensemble/method.ts';
import { isPilot } from '../../../engine/ensemble/pilot.ts';
import { keyedStream, seedKey, type Stream } from '../../../engine/random/stream.ts';
import { runHere, unwatched, type Plan } from '../../../engine/job/plan.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { quantileOfSorted } from '../../../engine/stats/quantile.ts';

const key = seedKey('ensemble');
const plan = (producer: PathProducer, shape: EnsembleShape) =>
  runEnsemble(
    ensembleTask('test', () => producer),
    null,
    shape,
  );

type Draw = (stream: Stream) => number;
const sum = (count: number, draw: () => number): number =>
  Array.from({ length: count }, draw).reduce((a, b) => a + b);
const sometimes =
  (share: number, value: number): Draw =>
  (stream) =>
    stream.uniform() < share ? value : stream.normal();

// Each law is one step of the test's paths.
const exactLaws: Record<string, Draw> = {
  flat: () => 0.1,
  'flat at 1e14': () => 1e14,
  coin: (stream) => 2 * stream.below(2) - 1,
  'wide lattice': (stream) => 7 + 2 * Math.round(55 * stream.normal()),
  'tenths, with rounding': (stream) => sum(5, () => (stream.below(2) ? 0.1 : -0.1)),
  'uneven atoms': (stream) => [-1, 0.5, Math.PI, 40][stream.below(4)],
  'rare event': (stream) => (stream.uniform() < 1e-4 ? 1000 : 0),
  'all infinite': () => Infinity,
  'all missing': () => NaN,
};
const estimatedLaws: Record<string, Draw> = {
  normal: (stream) => stream.normal(),
  'far from zero': (stream) => 1e9 + stream.normal(),
  huge: (stream) => 1e200 * stream.normal(),
  tiny: (stream) => 1e-200 * stream.normal(),
  uniform: (stream) => stream.uniform(),
  exponential: (stream) => stream.exponential(),
  cauchy: (stream) => stream.normal() / stream.normal(),
  lévy: (stream) => 1 / stream.normal() ** 2,
  'wide lognormal': (stream) => Math.exp(10 * stream.normal()),
  'two humps': (stream) => stream.normal() + (stream.uniform() < 0.4 ? 0 : 1000),
  'ruined at zero': (stream) => Math.max(0, stream.normal()),
  'very wide lattice': (stream) => Math.round(400 * stream.normal()),
  'some infinite': sometimes(0.1, Infinity),
  'a few minus infinite': sometimes(0.001, -Infinity),
  'some missing': sometimes(0.3, NaN),
};
const laws = Object.entries({ ...exactLaws, ...estimatedLaws });

function drawColumns(paths: number): Float64Array[] {
  return laws.map(([, draw], step) => {
    const stream = keyedStream(key, 6, step);
    return new Float64Array(paths).map(() => draw(stream));
  });
}

/** Steps beyond the columns are zero. */
function producerOf(columns: Float64Array[]): PathProducer {
  return { fill: (path, out) => columns.forEach((column, step) => (out[step] = column[path])) };
}

const sortedOf = (column: Float64Array) => column.filter((value) => !Number.isNaN(value)).sort();

function expectClose(value: number, reference: number, tolerance: number): void {
  if (Number.isFinite(reference)) expect(Math.abs(value - reference)).toBeLessThanOrEqual(tolerance);
  else expect(value).toBe(reference);
}

function expectMoments(mean: number, sd: number, column: Float64Array): void {
  if (!column.every(Number.isFinite)) {
    expect([mean, sd]).toEqual([column.reduce((a, b) => a + b), NaN]);
    return;
  }
  const unit = 2 ** Math.round(Math.log2(Math.abs(column[0]) || 1));
  const reference = moments(column.map((value) => (value - column[0]) / unit));
  expectClose(mean, column[0] + unit * reference.mean, 1e-10 * unit * reference.sd + 1e-15 * Math.abs(mean));
  expectClose(sd, unit * reference.sd, 1e-10 * unit * reference.sd);
}

function expectExactQuantile(value: number, sorted: Float64Array, level: number): void {
  const reference = sorted.length === 0 ? NaN : quantileOfSorted(sorted, level);
  expectClose(
    value,
    reference,
    1e-14 * Math.max(Math.abs(reference), Math.abs(sorted[0]) < 1 ? Math.abs(sorted[0]) : 1),
  );
}

describe.each([2, 3, 41, 3000])('%d paths', (paths) => {
  const columns = drawColumns(paths);
  const { ensemble, rankError } = runHere(plan(producerOf(columns), { paths, steps: laws.length }));

  test.each(laws.map(([name], step) => [name, step] as const))('%s is exact', (_, step) => {
    expect(rankError).toBe(0);
    expectMoments(ensemble.mean[step], ensemble.sd[step], columns[step]);
    for (const key of quantileKeys)
      expectExactQuantile(ensemble.quantiles[key][step], sortedOf(columns[step]), Number(key));
  });
});

test('one path is its own mean and quantiles, and has no sd', () => {
  const { ensemble } = runHere(plan({ fill: (_, out) => out.set([3, -4]) }, { paths: 1, steps: 2 }));
  expect([ensemble.mean, ensemble.quantiles['0.025'], ensemble.sd].map((values) => [...values])).toEqual([
    [3, -4],
    [3, -4],
    [NaN, NaN],
  ]);
});

test('one value far beyond tiny quantiles leaves the sd finite', () => {
  const fill = (path: number, out: Float64Array) => void out.fill(path === 0 ? 1 : path * 1e-250);
  const { ensemble } = runHere(plan({ fill }, { paths: 100, steps: 1 }));
  expect(ensemble.sd[0]).toBeCloseTo(0.1, 14);
});

describe('100,000 paths, streamed', () => {
  const shape = { paths: 100_000, steps: 101 };
  const columns = drawColumns(shape.paths);
  const result = runHere(plan(producerOf(columns), shape));
  const { ensemble, rankError } = result;

  test('report a small bound on their error', () => {
    expect(methodFor(shape)).toBe('histograms');
    expect(rankError).toBeGreaterThan(0);
    expect(rankError).toBeLessThan(0.03);
  });

  test.each(laws.map(([name], step) => [name, step] as const))('%s', (name, step) => {
    expectMoments(ensemble.mean[step], ensemble.sd[step], columns[step]);
    const sorted = sortedOf(columns[step]);
    for (const key of quantileKeys) {
      const [level, value] = [Number(key), ensemble.quantiles[key][step]];
      if (name in exactLaws) expectExactQuantile(value, sorted, level);
      else {
        // A twentieth of a percentile, and a site's width on a lattice.
        const slack = 0.0005;
        const site = name === 'very wide lattice' ? 1 : 0;
        expect(value).toBeGreaterThanOrEqual(quantileOfSorted(sorted, level - slack) - site);
        expect(value).toBeLessThanOrEqual(quantileOfSorted(sorted, level + slack) + site);
      }
    }
  });

  test('do not depend on the order in which tasks run', () => {
    function runBackwards<Result>(job: Plan<Result>): Result {
      for (let next = job.next(); ; next = job.next()) {
        if (next.done) return next.value;
        const { count, task, input, merge } = next.value;
        const outputs = Array.from({ length: count }, (_, index) =>
          task.run(structuredClone(input(count - 1 - index)), unwatched),
        );
        outputs.reverse().forEach((output, index) => merge(output, index));
      }
    }
    expect(runBackwards(plan(producerOf(columns), shape))).toEqual(result);
  });
});

test('each path is made once, even-handedly: paths may differ with their index', () => {
  const asked: number[] = [];
  function fill(path: number, out: Float64Array): void {
    asked.push(path);
    out[0] = Math.sqrt(path);
    out[1] = 1000 * (path % 2) + Math.sqrt(path);
  }
  const { ensemble } = runHere(plan({ fill }, { paths: 10_240, steps: 1000 }));
  expect(asked.sort((a, b) => a - b)).toEqual(Array.from({ length: 10_240 }, (_, path) => path));
  expect(ensemble.quantiles['0.975'][0]).toBeCloseTo(Math.sqrt(0.975 * 10_239), 1);
  expect(ensemble.quantiles['0.75'][1]).toBeCloseTo(1000 + Math.sqrt(0.5 * 10_239), 1);
});

test('a pilot that misleads shows in the bound', () => {
  const paths = 10_240;
  const fill = (path: number, out: Float64Array) => void out.fill(isPilot(path, paths) ? 0 : path);
  expect(runHere(plan({ fill }, { paths, steps: 1000 })).rankError).toBeGreaterThan(0.9);
});

test.each([
  ['stored', { paths: 401, steps: 42_000, resumable: false }],
  ['swept', { paths: 401, steps: 42_000, resumable: true }],
  ['histograms', { paths: 521, steps: 32_771, resumable: false }],
  ['histograms', { paths: 521, steps: 32_771, resumable: true }],
])('very long paths are %s, window by window: %j', (method, shape) => {
  const { paths } = shape;
  const offsets = Float64Array.from({ length: paths }, (_, path) => (path * 37) % 101);
  function open(path: number) {
    let step = 0;
    return (out: Float64Array): void => {
      for (let index = 0; index < out.length; index++) out[index] = offsets[path] + step++;
    };
  }
  const { ensemble } = runHere(plan({ open, fill: (path, out) => open(path)(out) }, shape));
  const [low, { mean }] = [quantileOfSorted(offsets.toSorted(), 0.025), moments(offsets)];
  expect(methodFor(shape)).toBe(method);
  expect(ensemble.quantiles['0.025'].findIndex((value, step) => value !== low + step)).toBe(-1);
  expect(ensemble.mean.findIndex((value, step) => !(Math.abs(value - mean - step) < 1e-9))).toBe(-1);
});
