import type { Quote } from '../../engine/series/views/quotes.ts';
import type { ExportChoice } from '../../renderer/frame/use-export.ts';
import { chartTypeFor } from './chart/chart-controls.tsx';
import type { MarketView } from './state.ts';

const scenarioExports: readonly ExportChoice[] = [
  { format: 'csv', description: 'The fan: mean, sd and quantiles of each step' },
  { format: 'json', description: 'The fan, the risks and the option' },
  { format: 'arrow' },
  { format: 'svg' },
  { format: 'png' },
  { format: 'html' },
];

/** Pictures follow the screen: the comparison while that is shown, and otherwise the chosen stock. */
export function exportsOf(
  view: MarketView,
  isImported: boolean,
  quote: Quote | undefined,
): readonly ExportChoice[] {
  if (view.tab === 'scenario') return scenarioExports;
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
