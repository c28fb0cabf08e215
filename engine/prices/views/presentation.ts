import { defineView } from '../../job/define-view.ts';
import type { PictureOptions, Presentation } from '../../job/simulation.ts';
import type { StocksResult } from '../../series/stocks.ts';
import { comparison, comparisonFields } from '../../series/views/comparison.ts';
import { stocksPresentation } from '../../series/views/presentation.ts';
import { quotes } from '../../series/views/quotes.ts';
import { onSharedDates } from '../shared-dates.ts';
import { analysisViews } from './analysis-views.ts';
import { importViews, isImported } from './import-views.ts';

/** Imported series are compared on the dates that they share, and `notes` says which those are. */
function compared(result: StocksResult): StocksResult {
  return { ...result, ...(isImported(result) ? onSharedDates(result.stocks) : { notes: [] }) };
}

const comparesStocks = ({ symbol, chart }: PictureOptions): boolean =>
  symbol === undefined && chart === undefined;

/** Charts, tests and fits. Generated markets share it, since any stock can be analysed. */
export const presentation = {
  ...stocksPresentation,
  views: {
    ...stocksPresentation.views,
    ...analysisViews,
    ...importViews,
    comparison: defineView(comparisonFields, (result: StocksResult, query) => {
      const aligned = compared(result);
      const plot = comparison(aligned, query);
      return { ...plot, notes: [...aligned.notes, ...(plot.notes ?? [])] };
    }),
    sharedQuotes(result: StocksResult) {
      const aligned = compared(result);
      return { ...quotes(aligned), notes: aligned.notes };
    },
  },
  svg: (result, options) =>
    stocksPresentation.svg(comparesStocks(options) ? compared(result) : result, options),
} satisfies Presentation<StocksResult>;
