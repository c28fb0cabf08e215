import type { SuiteApp } from './suite.ts';

/** The run whose picture is on each built-in app's card. */
export const coverSpecs: Partial<Record<SuiteApp['page'], object>> = {
  'walk-explorer': { type: 'walk', model: 'brownian', seed: 'cover', walks: 40, steps: 200 },
  'grid-fractal': { type: 'grid', mode: 'dla', seed: 3, walkers: 12000, stickiness: 0.2 },
  'market-charts': {
    type: 'market',
    seed: 'card',
    symbol: 'NOVA',
    bars: 64,
    startPrice: 100,
    drift: 0.6,
    volatility: 0.35,
    startDate: '2025-01-01',
  },
  'r-console': { type: 'walk', model: 'brownian', seed: 'R', walks: 3, steps: 600, dimensions: 2 },
};
