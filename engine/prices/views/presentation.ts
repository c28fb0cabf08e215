import type { Presentation } from '../../job/simulation.ts';
import type { StocksResult } from '../../series/stocks.ts';
import { stocksPresentation } from '../../series/views/presentation.ts';
import { analysisViews } from './analysis-views.ts';

/** Charts, tests and fits. Generated markets share it, since any stock can be analysed. */
export const presentation = {
  ...stocksPresentation,
  views: { ...stocksPresentation.views, ...analysisViews },
} satisfies Presentation<StocksResult>;
