import { task } from '../job/plan.ts';
import { blockBars, ShockMixer } from './bars/shock-mixer.ts';
import { barSource } from './bars/sources.ts';
import type { Coupling } from './coupling/coupling.ts';
import { shortfallNotes } from './coupling/notes.ts';
import type { Listing } from './roster.ts';
import { highestPrice, lowestPrice } from './spec/own-bars.ts';
import { sliceBars, type BarColumns } from '../series/stocks.ts';

interface Group {
  readonly listings: readonly Listing[];
  readonly couplings: readonly Coupling[];
  readonly columns: readonly BarColumns[];
}

/** Fills the columns of a few stocks in place. Gives the symbols of those that reached a limit of price. */
export const fillBars = task(
  'market.fillBars',
  ({ listings, couplings, columns }: Group, context): string[] => {
    const mixer = new ShockMixer();
    const sources = listings.map((listing, index) => barSource(listing, couplings[index], mixer));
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

export const noteShortfalls = task('market.noteShortfalls', shortfallNotes);
