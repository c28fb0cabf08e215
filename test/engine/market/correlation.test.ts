import { expect, it } from 'vitest';
import { generateMarket, generateMarketColumns, type MarketOptions } from '../../../engine/market/public.ts';
import { correlation, refusalOf, returnsOf, usual } from './support.ts';

function measured(options: MarketOptions) {
  const market = generateMarketColumns({
    ...usual,
    startPrice: 1e30,
    drift: 0.045,
    bars: 60_000,
    ...options,
  });
  const returns = market.map(({ bars }) => returnsOf(bars.close));
  return (i: number, j: number) => correlation(returns[i], returns[j]);
}

const expectNear = (value: number, expected: number, margin = 0.015) =>
  expect(Math.abs(value - expected), `${value}, not ${expected}`).toBeLessThan(margin);

it.each([0, 0.6, 1, -0.5])('gives every pair the correlation %d', (rho) => {
  const of = measured({ count: 3, correlation: rho });
  for (const value of [of(0, 1), of(0, 2), of(1, 2)]) expectNear(value, rho);
});

it.each([
  [0.8, 0.3],
  [0.5, -0.2],
])('gives %d within sectors and %d between them', (within, between) => {
  const stocks = [{ sector: 'A' }, { sector: 'B' }, { sector: 'A' }, {}, {}];
  const of = measured({ stocks, correlation: { within, between } });
  expectNear(of(0, 2), within);
  expectNear(of(0, 1), between);
  expectNear(of(3, 4), between);
});

it('follows a matrix', () => {
  const matrix = [
    [1, 0.9, -0.4],
    [0.9, 1, -0.2],
    [-0.4, -0.2, 1],
  ];
  const of = measured({ count: 3, correlation: matrix });
  for (const [i, j] of [
    [0, 1],
    [0, 2],
    [1, 2],
  ])
    expectNear(of(i, j), matrix[i][j]);
});

it.each([
  ['mean-reverting', {}, 0.6],
  ['garch', { alpha: 0.02, beta: 0.5, shocks: 't' }, 0.6],
  ['merton', { lambda: 50, jumpMean: -0.03, jumpSd: 0.03 }, 0.6],
  ['regime', {}, 0.6],
  ['heston', { sigma: 0.05 }, 0.6],
] as const)('carries 0.6 into %s returns as theory says', (model, params, expected) => {
  expectNear(measured({ count: 2, model, params, correlation: 0.6 })(0, 1), expected, 0.02);
});

it.each(['merton', 'heston', 'garch'] as const)(
  'comes within a tenth of it at the defaults of %s',
  (model) => {
    expectNear(measured({ count: 2, model, correlation: 0.6 })(0, 1), 0.6, 0.06);
  },
);

it.each([
  [
    [
      [1, 0.5],
      [0.4, 1],
    ],
    2,
    'correlation.1.0',
    /symmetric/,
  ],
  [
    [
      [1, 0.5],
      [0.5, 0.9],
    ],
    2,
    'correlation.1.1',
    /diagonal/,
  ],
  [[[1, 0.5], [0.5]], 2, 'correlation.1', /square/],
  [
    [
      [1, 1.5],
      [1.5, 1],
    ],
    2,
    'correlation.0.1',
    /from -1 to 1/,
  ],
  [
    [
      [1, 0],
      [0, 1],
    ],
    3,
    'correlation',
    /3 × 3.*2 × 2/,
  ],
  [
    [
      [1, 0.9, -0.9],
      [0.9, 1, 0.9],
      [-0.9, 0.9, 1],
    ],
    3,
    'correlation',
    /positive semi-definite/,
  ],
  [
    [
      [1, 1, 0],
      [1, 1, 0.5],
      [0, 0.5, 1],
    ],
    3,
    'correlation',
    /positive semi-definite/,
  ],
  [-0.5, 4, 'correlation', /at least -1\/3/],
])('refuses %j with the reason', (matrix, count, field, reason) => {
  const refusal = refusalOf(() => generateMarket({ count, correlation: matrix }));
  expect(refusal.field).toBe(field);
  expect(refusal.message).toMatch(reason);
});

it('refuses to correlate bars at different times', () => {
  const options = { ...usual, correlation: 0.5, stocks: [{}, { interval: '1h' }] };
  expect(refusalOf(() => generateMarket(options)).field).toBe('stocks.1.interval');
});
