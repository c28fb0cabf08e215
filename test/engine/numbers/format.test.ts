import { expect, test } from 'vitest';
import { formatFixed, formatNumber, formatPercent } from '../../../engine/numbers/format.ts';

test.each([
  [0, '0'],
  [100, '100'],
  [-1234567.8, '−1,234,568'],
  [0.000123456, '0.0001235'],
  [9.99999, '10'],
  [999.99, '1,000'],
  [1e14, '1e14'],
  [-1.5e-300, '−1.5e−300'],
  [Infinity, '∞'],
  [NaN, '–'],
])('%d reads as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('a value that rounds to zero loses its sign', () => {
  expect(formatFixed(-0.001, 2)).toBe('0.00');
  expect(formatPercent(-0.125)).toBe('−12.5%');
});
