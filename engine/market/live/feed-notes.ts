import { couplingsOf } from '../coupling/coupling.ts';
import { ownPriceNotes, shortfallNotes, suspectsOf } from '../coupling/notes.ts';
import { isSimulated, rosterOf } from '../roster.ts';
import type { Feed } from './feed-settings.ts';

const predictable =
  'Shaped ticks are predictable: they are bent to touch each bar’s high and low, and are not correlated between stocks. To test a strategy, use --tick-model fair.';
const bridged =
  'Fair ticks join each open of your own prices to its close, so the feed’s highs and lows are those of its ticks.';

/** What someone who tests against a feed should know first. */
export function feedNotes({ spec, emit, tickModel }: Feed): string[] {
  const listings = rosterOf(spec);
  return [
    ...(tickModel === 'shaped' && emit === 'ticks' ? [predictable] : []),
    ...(tickModel === 'fair' && !listings.every(isSimulated) ? [bridged] : []),
    ...shortfallNotes(suspectsOf(spec, listings, couplingsOf(spec, listings))),
    ...ownPriceNotes(spec, listings),
  ];
}
