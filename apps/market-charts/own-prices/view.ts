import type { analysisViews } from '../../../engine/prices/views/analysis-views.ts';
import type { EditedSpec, Studio } from '../../../renderer/studio/studio.ts';
import { viewClient } from '../../../renderer/studio/views.ts';

export interface OwnPricesView {
  /** The fit on show; empty for the best. */
  readonly fitModel: string;
  /** What the user set of the scenario. The history settles the rest. */
  readonly scenario: EditedSpec;
}

export const ownPricesView: OwnPricesView = { fitModel: '', scenario: {} };

export type PricesStudio = Studio<{ readonly type: string }, OwnPricesView & { tab: string; stock: number }>;

export interface TabProps {
  readonly studio: PricesStudio;
  /** The index of the chosen stock. */
  readonly stock: number;
}

export const { useView: useAnalysis } = viewClient<typeof analysisViews>();
