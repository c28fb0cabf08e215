import type { Quote } from '../../engine/series/views/quotes.ts';
import type { ExportChoice } from '../../renderer/frame/use-export.ts';
import { chartTypeFor } from './chart/chart-controls.tsx';
import type { MarketView } from './view.ts';

/** Pictures follow the screen: the comparison while that is shown, and otherwise the chosen stock. */
export function exportsOf(view: MarketView, isImported: boolean, quote: Quote | undefined): ExportChoice[] {
  const { logScale } = view;
  const chart = chartTypeFor(view, quote);
  const picture =
    view.tab === 'compare' && !isImported
      ? { description: 'The comparison', options: { mode: view.comparison, logScale } }
      : {
          description: `The chart of ${quote?.symbol ?? 'the stock'}`,
          options: { symbol: quote?.symbol, chart, logScale },
        };
  return [
    { format: 'csv', description: 'Every bar of every stock' },
    { format: 'json', description: 'The spec and the stocks' },
    { format: 'arrow', description: 'The table, for pandas, Polars or R' },
    { format: 'svg', ...picture },
    { format: 'png', ...picture },
    { format: 'html', description: 'A page with a card for each stock', options: { chart, logScale } },
  ];
}
