import { expect, test } from 'vitest';
import { columnFormat, formatFixed, formatNumber, formatPercent } from '../../../engine/numbers/format.ts';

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

test.each([
  [
    [1.5, 12.25, -3, 0],
    ['1.50', '12.25', '−3.00', '0.00'],
  ],
  [
    [1200, 3, NaN],
    ['1,200', '3', '–'],
  ],
  [
    [0.012345, 0.5, 1 / 3],
    ['0.0123', '0.5000', '0.3333'],
  ],
  [
    [1e-7, 2.5e-6, Infinity],
    ['1.000e−7', '2.500e−6', '∞'],
  ],
  [
    [1, 2e20],
    ['1.000e0', '2.000e20'],
  ],
])('gives the column %j one number of decimals', (values, texts) => {
  expect(values.map(columnFormat(values))).toEqual(texts);
});
