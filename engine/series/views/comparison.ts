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

/** A stock's closes against time within `times`, thinned, and rebased to 100 at its first bar if asked. */
export function comparedLine(
  stock: StockColumns,
  mode: ComparisonMode,
  maxPoints: number,
  [earliest, latest]: readonly number[] = [-Infinity, Infinity],
): Record<'x' | 'y', Float64Array> {
  const closes = mode === 'price' ? stock.bars.close : adjustedCloses(stock);
  const { time } = stock.bars;
  const to = time.findLastIndex((start) => start <= latest) + 1;
  const from = time.subarray(0, to).findIndex((start) => start >= earliest);
  const kept = from < 0 ? [] : outline(closes.subarray(from, to), maxPoints).map((bar) => from + bar);
  const prices = pick(closes, kept);
  return {
    x: pick(time, kept),
    y: mode === 'price' ? prices : prices.map((price) => 100 * (price / closes[0])),
  };
}

export function comparison({ stocks }: StocksResult, query: Values<typeof comparisonFields>): Plot {
  const shown = stocks.slice(0, maxLines);
  const label = query.mode === 'price' ? 'Price' : 'Rebased to 100';
  return {
    description: `Closes of ${shown.map(({ symbol }) => symbol).join(', ')} over time. ${label}.`,
    x: { label: 'Time (UTC)', scale: 'time' },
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
