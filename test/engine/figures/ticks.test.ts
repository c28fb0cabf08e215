import { expect, test } from 'vitest';
import { ticksFor } from '../../../engine/figures/ticks.ts';
import { formatTime } from '../../../engine/figures/time-ticks.ts';

const labels = (...query: Parameters<typeof ticksFor>): string[] =>
  ticksFor(...query).map((tick) => tick.label);
const utc = (text: string): number => Date.parse(`${text}Z`);

test('linear ticks are round, and share their decimals', () => {
  expect(ticksFor([0, 0.31], 4).map((tick) => tick.value)).toEqual([0, 0.1, 0.2, 0.3]);
  expect(labels([-1, 1], 4)).toEqual(['−1.0', '−0.5', '0.0', '0.5', '1.0']);
  expect(labels([0, 2], 10, { format: 'integer' })).toEqual(['0', '1', '2']);
  expect(labels([0, 0.1], 2, { format: 'percent' })).toEqual(['0%', '5%', '10%']);
});

test('huge and tiny ticks stay short and distinct', () => {
  expect(labels([0, 2e14], 4)).toEqual(['0', '5e13', '1e14', '1.5e14', '2e14']);
  expect(labels([1e-300, 3e-300], 2)).toEqual(['1e−300', '2e−300', '3e−300']);
  expect(labels([1e14, 1e14 + 1], 1)).toEqual(['100,000,000,000,000', '100,000,000,000,001']);
  expect(labels([-1e308, 1e308], 2)).toEqual(['−1e308', '0', '1e308']);
});

test('log ticks thin out as the decades grow', () => {
  expect(labels([1, 100], 8, { scale: 'log' })).toEqual(['1', '2', '5', '10', '20', '50', '100']);
  expect(labels([1e-200, 1e200], 2, { scale: 'log' })).toEqual(['1e−200', '1e0', '1e200']);
});

test('time ticks follow the calendar', () => {
  const between = (from: string, to: string): string[] => labels([utc(from), utc(to)], 4, { scale: 'time' });
  expect(between('2023-11-15T00:00', '2024-11-01T00:00')).toEqual(['2024', 'Apr', 'Jul', 'Oct']);
  expect(between('2024-02-28T17:00', '2024-02-29T13:00')).toEqual(['18:00', '29 Feb', '06:00', '12:00']);
  expect(formatTime(utc('2024-03-05T09:30'))).toBe('5 Mar 2024 09:30');
});
