import { describe, expect, it } from 'vitest';
import { runHere } from '../../../engine/job/plan.ts';
import { generateMarket, generateMarketColumns, type MarketOptions } from '../../../engine/market/public.ts';
import { simulation } from '../../../engine/market/simulation.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { correlation, expectMean, expectWithin, refusalOf, returnsOf, usual } from './support.ts';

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

const notesOf = (options: MarketOptions) =>
  runHere(simulation.run(simulation.parse({ ...usual, ...options }))).notes;
const figureIn = (note: string) => Number(/about (\S+),/.exec(note)?.[1].replace('−', '-'));

describe('with large jumps', () => {
  const params = { lambda: 5, jumpMean: -0.1, jumpSd: 0.05 };
  const jumpy = { model: 'merton', params, volatility: 0.2, interval: '1w', bars: 30_000 } as const;
  const matrix = (a, b, c) => [
    [1, a, b],
    [a, 1, c],
    [b, c, 1],
  ];

  it.each([
    ['a negative one', { count: 3, correlation: -0.15 }, [-0.15, -0.15, -0.15]],
    ['a matrix with a zero', { count: 3, correlation: matrix(0.6, 0, -0.3) }, [0.6, 0, -0.3]],
    ['a positive matrix', { count: 3, correlation: matrix(0.9, 0.5, 0.6) }, [0.9, 0.5, 0.6]],
    [
      'sectors',
      { stocks: [{ sector: 'A' }, { sector: 'A' }, {}], correlation: { within: 0.8, between: 0.2 } },
      [0.8, 0.2, 0.2],
    ],
    [
      'other volatilities',
      { stocks: [{}, { volatility: 0.3 }, { volatility: 0.4 }], correlation: 0.6 },
      [0.6, 0.6, 0.6],
    ],
    [
      'other rates',
      { stocks: [{}, { params: { lambda: 9 } }, { params: { lambda: 1 } }], correlation: 0.5 },
      [0.5, 0.5, 0.5],
    ],
    [
      'other models',
      { stocks: [{}, { model: 'gbm' }, { model: 'heston', params: { sigma: 0.02 } }], correlation: 0.5 },
      [0.5, 0.5, 0.5],
    ],
    [
      'jumps that go both ways',
      { count: 3, params: { lambda: 5, jumpMean: -0.02, jumpSd: 0.1 }, correlation: -0.4 },
      [-0.4, -0.4, -0.4],
    ],
  ])('delivers the correlation of returns for %s', (_, more, expected) => {
    const of = measured({ ...jumpy, ...more });
    [of(0, 1), of(0, 2), of(1, 2)].forEach((value, pair) => expectNear(value, expected[pair], 0.03));
    expect(notesOf({ ...jumpy, ...more, bars: 100 })).toEqual([]);
  });

  it.each([5, 100_000])('keeps each stock’s own law at %d jumps a year', (lambda) => {
    const [jumpMean, jumpSd] = [-0.1, 0.05].map((size) => size * Math.sqrt(5 / lambda));
    const options = {
      ...usual,
      ...jumpy,
      params: { lambda, jumpMean, jumpSd },
      startPrice: 1e30,
      count: 2,
      correlation: 0.5,
    };
    const returns = returnsOf(generateMarketColumns(options)[1].bars.close);
    expectMean(returns.map(Math.exp), 1);
    expectWithin(moments(returns).variance, ((0.04 + 0.0625) * 7) / 365.25, 0.05);
  });

  it('comes as near to -0.6 as opposite diffusions and separate jumps can, and says so', () => {
    const options = { ...jumpy, count: 2, correlation: -0.6 };
    const bound = -0.04 / (0.04 + 5 * (0.1 * 0.1 + 0.05 * 0.05));
    expectNear(measured(options)(0, 1), bound, 0.02);
    expectNear(figureIn(notesOf({ ...options, bars: 10 })[0]), bound, 0.005);
  });

  it('leaves the closes of stocks that do not jump, and of earlier stocks', () => {
    const closes = (stocks) =>
      generateMarketColumns({ ...usual, correlation: 0.4, stocks }).map(({ bars }) => bars.close);
    const merton = { model: 'merton', params };
    expect(closes([{}, merton, {}])[2]).toEqual(closes([{}, {}, {}])[2]);
    expect(closes([merton, merton, merton]).slice(0, 2)).toEqual(closes([merton, merton]));
  });
});

describe('notes', () => {
  it('give what regime switching costs beside a constant volatility: E[σ] ÷ √E[σ²]', () => {
    const stocks = [{}, { model: 'regime', params: { calmYears: 0.08, wildYears: 0.02 } }] as const;
    const [note] = notesOf({ stocks, correlation: 0.8, bars: 5000 });
    expectNear(figureIn(note), 0.8 * (0.8 * Math.SQRT1_2 + 0.2 * Math.sqrt(3)));
  });

  it('give the figure that a wild Heston market has', () => {
    const options = {
      model: 'heston',
      params: { kappa: 0.5, theta: 0.04, sigma: 1 },
      volatility: 0.2,
      bars: 250,
    } as const;
    const stocks = Array.from({ length: 600 }, (_, stock) => ({ sector: `${stock >> 1}` }));
    const of = measured({ ...options, stocks, correlation: { within: 0.6 } });
    const found = moments(Array.from({ length: 300 }, (_, pair) => of(2 * pair, 2 * pair + 1))).mean;
    expect(found).toBeLessThan(0.45);
    expectNear(figureIn(notesOf({ ...options, count: 2, correlation: 0.6 })[0]), found, 0.035);
  });

  it('name own prices, and are silent where the correlation is met', () => {
    const stocks = [{}, { symbol: 'MINE', prices: [1, 2, 3] }];
    expect(notesOf({ stocks, correlation: 0.5 })).toEqual([expect.stringMatching(/MINE.*no part/)]);
    expect(notesOf({ stocks })).toEqual([]);
    expect(notesOf({ model: 'regime', correlation: 0.5 })).toEqual([]);
  });
});

describe('inside a bar', () => {
  const pair = (rho: number) =>
    generateMarketColumns({
      ...usual,
      count: 2,
      correlation: rho,
      calendar: 'weekdays',
      bars: 20_000,
      drift: 0.045,
    }).map(({ bars }) => bars);

  it.each([0.6, -0.6])('gaps and sessions both have the correlation %d', (rho) => {
    const [gaps, sessions] = [0, 1].map((offset) =>
      pair(rho).map(({ open, close }) =>
        open.subarray(1).map((price, i) => Math.log(price / close[i + offset])),
      ),
    );
    expectNear(correlation(gaps[0], gaps[1]), rho, 0.02);
    expectNear(correlation(sessions[0], sessions[1]), rho, 0.02);
  });

  // From 6,000 pairs of Brownian paths of 500 steps, in NumPy.
  it.each([
    [0.6, 0.54],
    [-0.6, -0.45],
  ])('highs at %d go together as those of Brownian paths do, and keep their own law', (rho, expected) => {
    const highs = pair(rho).map(({ open, high }) => high.map((price, i) => Math.log(price / open[i])));
    expectNear(correlation(highs[0], highs[1]), expected, 0.06);
    const { high, low } = pair(rho)[1];
    // Parkinson: the mean squared range is 4 ln 2 times the variance.
    expectMean(
      high.map((price, i) => Math.log(price / low[i]) ** 2),
      (4 * Math.LN2 * 0.8 * 0.09) / 252,
    );
  });

  it('stocks with a correlation of 1 have the same bars', () => {
    const [first, second] = pair(1);
    for (const column of ['open', 'high', 'low'] as const) expect(first[column]).toEqual(second[column]);
  });
});
