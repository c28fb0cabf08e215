import { task } from '../job/plan.ts';
import type { Loadings } from './bars/loadings.ts';
import { blockBars } from './bars/shock-mixer.ts';
import { barSources } from './bars/sources.ts';
import type { Listing } from './roster.ts';
import { highestPrice, lowestPrice } from './spec/own-bars.ts';
import { sliceBars, type BarColumns } from '../series/stocks.ts';

interface Group {
  readonly listings: readonly Listing[];
  readonly loadings: readonly Loadings[];
  readonly columns: readonly BarColumns[];
}

/** Fills the columns of a few stocks in place. Gives the symbols of those that reached a limit of price. */
export const fillBars = task(
  'market.fillBars',
  ({ listings, loadings, columns }: Group, context): string[] => {
    const sources = barSources(listings, loadings);
    const limited = new Set<string>();
    const longest = Math.max(...listings.map(({ bars }) => bars));
    for (let first = 0; first < longest; first += blockBars) {
      sources.forEach((source, index) => {
        if (first >= listings[index].bars) return;
        const bars = sliceBars(columns[index], first, first + blockBars);
        source(bars);
        if (bars.close.includes(lowestPrice) || bars.close.includes(highestPrice))
          limited.add(listings[index].symbol);
      });
      context.progress(first / longest);
    }
    return [...limited];
  },
);
