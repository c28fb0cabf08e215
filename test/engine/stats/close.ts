import { expect } from 'vitest';

/** Equal lengths, and each value within a relative tolerance (absolute, below 1). `null` stands for NaN. */
export function expectClose(
  actual: ArrayLike<number>,
  expected: readonly (number | null)[],
  tolerance: number,
  what = '',
) {
  expect(actual.length, `length of ${what}`).toBe(expected.length);
  expected.forEach((wanted, index) => {
    const value = actual[index];
    const isClose =
      wanted === null || Number.isNaN(wanted)
        ? Number.isNaN(value)
        : value === wanted || Math.abs(value - wanted) <= tolerance * Math.max(1, Math.abs(wanted));
    if (!isClose) expect.fail(`${what}[${index}] is ${value}, not ${wanted}`);
  });
}
