import type { Correction } from '../job/corrections.ts';
import { couplingsOf, type Couplings } from './coupling/coupling.ts';
import { isSimulated, modelOf, rosterOf, type Listing } from './roster.ts';
import type { MarketSpec } from './spec/market-spec.ts';

const coupled = (spec: MarketSpec): Couplings => couplingsOf(spec, rosterOf(spec));

const changesShocks = ({ jumpPlan }: Couplings): boolean => Boolean(jumpPlan?.sources ?? jumpPlan?.loadings);

function hasJumps(listing: Listing): boolean {
  const { model, params } = modelOf(listing);
  const law = model.jumps?.(params);
  return isSimulated(listing) && law !== undefined && law.rate > 0 && (law.mean !== 0 || law.sd !== 0);
}

export const corrections: readonly Correction<MarketSpec>[] = [
  {
    release: '1.1.0',
    text: 'Opens, highs and lows are now as correlated as the bars, and volumes follow them.',
    moves: (spec) => coupled(spec).stocks.some(({ isAlone }) => !isAlone),
  },
  {
    release: '1.1.0',
    text: 'A Merton jump now falls before the open or after it, so a gap no longer foretells its day.',
    moves: (spec) => spec.calendar === 'weekdays' && spec.overnight > 0 && rosterOf(spec).some(hasJumps),
  },
  {
    release: '1.1.0',
    text: 'Merton stocks no longer share every jump, and their closes move towards the correlation asked for.',
    moves: (spec) => changesShocks(coupled(spec)),
  },
  {
    release: '1.1.0',
    text: 'A Heston stock no longer loses correlation to its leverage beside another model or another rho.',
    moves: (spec) => coupled(spec).stocks.some(({ isRotated }) => isRotated),
  },
  {
    release: '1.1.0',
    text: 'Stocks whose spells, jumps or t shocks come at different paces no longer foretell each other’s.',
    moves: (spec) => coupled(spec).stocks.some(({ sharedStream = 0 }) => sharedStream > 0),
  },
  {
    release: '1.1.0',
    text: 'A volatility event on some stocks no longer puts their spells out of step with the others’.',
    moves: (spec) => coupled(spec).stocks.some(({ keepsMarketTime }) => keepsMarketTime),
  },
];
