import { describe, expect, test } from 'vitest';
import * as fixed from '../../../build/fixed-point.ts';
import { normalQuantile } from '../../../engine/random/normal-quantile.ts';
import * as portable from '../../../engine/random/portable-math.ts';
import { keyedStream, seedKey } from '../../../engine/random/stream.ts';

const { one, times, over, toFixed, toDouble } = fixed;
const log2 = fixed.log(2n * one);
const halfPi = 2n * fixed.atan(one);

/** A true value, as mantissa × 2^exponent. */
type Exact = [mantissa: bigint, exponent?: number];

function exactExp(x: bigint): Exact {
  return [fixed.exp(x % log2), Number(x / log2)];
}

function exactLog(x: number): bigint {
  const exponent = Math.round(Math.log2(x));
  return (
    fixed.log(toFixed(x / 2 ** (exponent >> 1) / 2 ** (exponent - (exponent >> 1)))) + BigInt(exponent) * log2
  );
}

function exactSin(x: bigint): bigint {
  const angle = x % (4n * halfPi);
  let sum = 0n;
  for (let term = angle, n = 2n; term !== 0n; n += 2n) {
    sum += term;
    term = -times(times(term, angle), angle) / (n * (n + 1n));
  }
  return sum;
}

function ulps(value: number, [mantissa, exponent = 0]: Exact): number {
  const spacing = 2 ** (Math.floor(Math.log2(Math.abs(toDouble(mantissa)))) - 52);
  return Math.abs(toDouble(toFixed(value / 2 ** exponent) - mantissa)) / spacing;
}

const stream = keyedStream(seedKey('math'), 6);
const between = (low: number, high: number) => () => low + (high - low) * stream.uniform();
const powersOfTen = (low: number, high: number) => () => 10 ** between(low, high)();
const trials = 1000;

const accuracies: [keyof typeof portable, number, (x: number) => Exact, (() => number)[]][] = [
  ['exp', 0.55, (x) => exactExp(toFixed(x)), [between(-1, 1), between(-708, 709), between(-708, -640)]],
  [
    'expm1',
    1.2,
    (x) => [fixed.exp(toFixed(x)) - one],
    [between(-0.3, 0.3), between(-40, 40), powersOfTen(-20, 0)],
  ],
  ['log', 1.5, (x) => [exactLog(x)], [between(0.98, 1.02), between(0, 4), powersOfTen(-323, 308)]],
  [
    'log1p',
    1.5,
    (x) => [fixed.log(one + toFixed(x))],
    [between(-0.02, 0.02), between(-0.9, 5), powersOfTen(-20, 0)],
  ],
  ['sin', 1, (x) => [exactSin(toFixed(x))], [between(-7, 7), between(-1e6, 1e6), powersOfTen(-9, 30)]],
  [
    'cos',
    1,
    (x) => [exactSin(toFixed(x) + halfPi)],
    [between(-7, 7), between(-2e6, 2e6), () => (stream.below(1e5) * Math.PI) / 2],
  ],
  [
    'tan',
    2.5,
    (x) => [over(exactSin(toFixed(x)), exactSin(toFixed(x) + halfPi))],
    [between(-7, 7), between(1.5707, 1.5709)],
  ],
  [
    'atan',
    2,
    (x) => [x > 1 ? halfPi - fixed.atan(over(one, toFixed(x))) : fixed.atan(toFixed(x))],
    [between(0, 0.1), between(0, 3), powersOfTen(-9, 20)],
  ],
];

describe('against 256-bit series', () => {
  test.each(accuracies)('%s is within %d ulp', (name, bound, exact, ranges) => {
    const errors = ranges.flatMap((range) =>
      Array.from({ length: trials }, range).map((x) => ulps(portable[name](x, 0), exact(x))),
    );
    expect(Math.max(...errors)).toBeLessThan(bound);
  });

  test('pow is within 0.6 ulp, however large the result', () => {
    const errors = [between(0.99, 1.01), between(0, 10), powersOfTen(-320, 300)].flatMap((range) =>
      Array.from({ length: trials }, range).map((x) => {
        const y = between(-700, 700)() / Math.log(x);
        return ulps(portable.pow(x, y), exactExp(times(toFixed(y), exactLog(x))));
      }),
    );
    expect(Math.max(...errors)).toBeLessThan(0.6);
  });
});

const specials = [
  NaN,
  0,
  5e-324,
  1e-310,
  1e-200,
  0.5,
  1,
  2,
  3,
  709.7,
  710,
  745,
  746,
  1e22,
  1e300,
  Number.MAX_VALUE,
  Infinity,
].flatMap((x) => [x, -x]);

function expectLikeMath(value: number, reference: number, label: string): void {
  if (reference === 0 || !Number.isFinite(reference)) expect(value, label).toBe(reference);
  else expect(Math.abs(value - reference), label).toBeLessThanOrEqual(Math.abs(reference) * 5e-16 + 5e-324);
}

test.each(['exp', 'expm1', 'log', 'log1p', 'sin', 'cos', 'tan', 'atan'] as const)(
  '%s treats special values as Math does',
  (name) => {
    for (const x of specials) expectLikeMath(portable[name](x), Math[name](x), `${x}`);
  },
);

test('pow treats special values as Math does, and is exact where it can be', () => {
  for (const x of specials)
    for (const y of specials) expectLikeMath(portable.pow(x, y), Math.pow(x, y), `${x}^${y}`);
  for (let n = 0; n <= 22; n++) expect(portable.pow(10, n)).toBe(Number(`1e${n}`));
  expect([portable.pow(2, -1074), portable.pow(-3, 3), portable.pow(81, 0.25)]).toEqual([5e-324, -27, 3]);
});

test('logGamma follows the factorials and half-factorials', () => {
  for (const [start, first] of [
    [1, 1],
    [0.5, Math.sqrt(Math.PI)],
  ]) {
    for (let x = start, gamma = first; x < 170; gamma *= x++) {
      expect(Math.abs(portable.logGamma(x) - Math.log(gamma))).toBeLessThan(
        1.5e-14 * Math.max(1, Math.log(gamma)),
      );
    }
  }
  expect(portable.logGamma(1e-300)).toBeCloseTo(300 * Math.LN10, 11);
  expect([0, -1, Infinity].map(portable.logGamma)).toEqual([Infinity, NaN, Infinity]);
});

// From R's qnorm.
test.each([
  [1e-300, -37.0470962993612],
  [1e-15, -7.941345326170995],
  [1e-9, -5.997807015007687],
  [0.01, -2.326347874040841],
  [0.08, -1.405071560309632],
  [0.3, -0.5244005127080407],
  [0.6, 0.2533471031357998],
  [0.999, 3.090232306167813],
])('normalQuantile(%d) is %d', (probability, quantile) => {
  expect(normalQuantile(probability) / quantile).toBeCloseTo(1, 14);
});
