import type { Plot } from '../../figures/plot.ts';
import type { Values } from '../../spec/fields.ts';
import { chartFields, type ComparisonMode } from '../figures/chart-options.ts';
import type { StockColumns, StocksResult } from '../stocks.ts';
import { adjustedCloses } from '../stock-returns.ts';
import { outline, pick } from './thinning.ts';

export const comparisonFields = {
  mode: chartFields.mode,
  logScale: { ...chartFields.logScale, parse: Boolean },
};

const maxLines = 24;
const pointsPerLine = 2000;

/** A stock's closes against time, thinned, and rebased to 100 at its first bar if asked. */
export function comparedLine(
  stock: StockColumns,
  mode: ComparisonMode,
  maxPoints: number,
): Record<'x' | 'y', Float64Array> {
  const closes = mode === 'price' ? stock.bars.close : adjustedCloses(stock);
  const kept = outline(closes, maxPoints);
  const prices = pick(closes, kept);
  return {
    x: pick(stock.bars.time, kept),
    y: mode === 'price' ? prices : prices.map((price) => 100 * (price / closes[0])),
  };
}

export function comparison({ stocks }: StocksResult, query: Values<typeof comparisonFields>): Plot {
  const shown = stocks.slice(0, maxLines);
  const label = query.mode === 'price' ? 'Price' : 'Rebased to 100';
  return {
    description: `Closes of ${shown.map(({ symbol }) => symbol).join(', ')} over time. ${label}.`,
    x: { scale: 'time' },
    y: { label, scale: query.logScale ? 'log' : 'linear' },
    layers: [
      ...(query.mode === 'price'
        ? []
        : [{ kind: 'rule', axis: 'y', at: 100, ink: 'muted', dashed: true } as const]),
      ...shown.map((stock, ink) => ({
        kind: 'line' as const,
        ...comparedLine(stock, query.mode, pointsPerLine),
        ink,
        label: stock.symbol,
      })),
    ],
    notes:
      shown.length < stocks.length ? [`The first ${shown.length} of ${stocks.length} stocks are shown.`] : [],
  };
}
