import { describe, expect, it } from 'vitest';
import { corrections } from '../../../engine/market/corrections.ts';
import { generateMarketColumns, streamMarket } from '../../../engine/market/public.ts';
import { simulation } from '../../../engine/market/simulation.ts';
import { correlation, returnsOf, usual } from './support.ts';

const event = { type: 'volatility', date: '2024-01-11', duration: '40d', factor: 2 } as const;
const pair = { ...usual, startPrice: 1e9, correlation: 1, stocks: [{ symbol: 'A' }, { symbol: 'B' }] };
const events = [{ ...event, symbols: ['A'] }];
const regime = { ...pair, model: 'regime', params: { calmYears: 0.05, wildYears: 0.05 }, bars: 400 } as const;
const returns = (options) => generateMarketColumns(options).map(({ bars }) => returnsOf(bars.close));

describe('a volatility event on one of two stocks with a correlation of 1', () => {
  it('multiplies its moves, and leaves their spells in step', () => {
    const [a, b] = returns({ ...regime, events });
    // Bars 10 to 49 are hit. The two differ there by the convexity term too, which is at most 0.0008.
    a.forEach((value, i) => {
      if (i >= 9 && i < 49) expect(Math.abs(value - 2 * b[i])).toBeLessThan(0.0008);
      else expect(value).toBeCloseTo(b[i], 8);
    });
    expect(b).toEqual(returns(regime)[1]);
  });

  it('leaves them in step in fair ticks', async () => {
    const prices = { A: [], B: [] };
    const feed = streamMarket({ ...regime, events }, { tickModel: 'fair', ticksPerBar: 4, rate: 0 });
    for await (const { symbol, price } of feed) prices[symbol].push(price);
    const [a, b] = [prices.A, prices.B].map((list) => returnsOf(Float64Array.from(list.slice(200))));
    expect(correlation(a, b)).toBeCloseTo(1, 8);
  });

  it('does not bring its jumps ahead of the other’s', () => {
    const params = { lambda: 20, jumpMean: -0.1, jumpSd: 0.01 };
    const [a, b] = returns({ ...pair, model: 'merton', params, bars: 400, events });
    expect(b.filter((value) => value < -0.07).length).toBeGreaterThan(10);
    expect(correlation(a.subarray(50), b.subarray(50))).toBeCloseTo(1, 8);
  });

  it('is named as a correction, unless it hits both', () => {
    const named = (list) =>
      corrections
        .filter(({ moves }) => moves(simulation.parse({ type: 'market', ...regime, events: list })))
        .some(({ text }) => text.includes('volatility event'));
    expect([events, [event], [{ ...event, symbols: ['A', 'B'] }]].map(named)).toEqual([true, false, false]);
  });
});
