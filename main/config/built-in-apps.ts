import type { AppEntry } from './config.ts';
import type { BuiltInPage } from '../../service/suite.ts';

const entry = (page: BuiltInPage, name: string, badge: string, description: string): AppEntry => ({
  id: page,
  page,
  name,
  badge,
  description,
});

/** What a suite shows when its file is broken or names no app. */
export const builtInApps: readonly AppEntry[] = [
  entry('walk-explorer', 'Walk Explorer', 'Probability', 'Draw random walks and hold them against theory.'),
  entry('grid-fractal', 'Grid Fractal', 'Fractals', 'Grow branching clusters from walkers on a grid.'),
  entry('market-charts', 'Market Charts', 'Markets', 'Generate candles, or fit your own prices.'),
  entry('r-console', 'R Console', 'R', 'Run R on any result.'),
];
