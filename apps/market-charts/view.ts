import type { ChartType } from '../../engine/series/figures/chart-options.ts';
import type { MarketSpec } from '../../engine/market/spec/market-spec.ts';
import type { ComparisonMode } from '../../engine/series/views/comparison.ts';
import type { presentation } from '../../engine/prices/views/presentation.ts';
import type { PricesSpec } from '../../engine/prices/spec.ts';
import type { Studio } from '../../renderer/studio/studio.ts';
import { viewClient } from '../../renderer/studio/views.ts';
import { ownPricesView, type OwnPricesView } from './own-prices/view.ts';

export interface MarketView extends OwnPricesView {
  readonly tab: string;
  /** The index of the chosen stock. */
  readonly stock: number;
  readonly chartType: ChartType;
  readonly logScale: boolean;
  /** The lengths of the moving averages, as typed. */
  readonly averages: string;
  readonly comparison: ComparisonMode;
  readonly ticksPerSecond: number;
}

export const defaultView: MarketView = {
  ...ownPricesView,
  tab: 'chart',
  stock: 0,
  chartType: 'candlestick',
  logScale: false,
  averages: '20, 50',
  comparison: 'normalized',
  ticksPerSecond: 10,
};

export type ShownSpec = MarketSpec | PricesSpec;
export type MarketStudio = Studio<ShownSpec, MarketView>;

export const { useView } = viewClient<typeof presentation.views>();

/** The spec of the run on screen, unless that holds imported prices. */
export function shownMarket({ run: { finished } }: MarketStudio): MarketSpec | undefined {
  return finished?.spec.type === 'market' ? finished.spec : undefined;
}
