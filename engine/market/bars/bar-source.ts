import type { Listing } from '../roster.ts';
import { timelineFrom } from '../../series/time/calendar.ts';
import type { BarColumns } from '../../series/stocks.ts';
import { parseTime } from '../../series/time/dates.ts';
import type { Timeline } from '../../series/time/timeline.ts';
import { blockBars } from './shock-mixer.ts';

/** Writes a stock's next block of bars. Only the last block may be shorter than `blockBars`. */
export type BarSource = (bars: BarColumns) => void;

const block = (): Float64Array => new Float64Array(blockBars);

/** Scratch space for one block. All stocks share it, since nothing in it is kept between calls. */
export const scratch = {
  years: block(),
  risk: block(),
  /** `risk` without the volatility events. */
  marketRisk: block(),
  overnight: block(),
  shocks: [block(), block()],
  gapShocks: block(),
  jumpCounts: block(),
  gaps: block(),
  openShifts: block(),
  splits: block(),
  returns: block(),
  variances: block(),
};

export function timelineOf(listing: Listing): Timeline {
  return timelineFrom(parseTime(listing.startDate, 'startDate'), listing);
}
