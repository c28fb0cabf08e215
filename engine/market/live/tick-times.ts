import { parseInterval } from '../../series/time/interval.ts';
import { timelineOf } from '../bars/bar-source.ts';
import type { Listing } from '../roster.ts';

/** The time of one tick in the bar that has this index and starts at `time`. */
export type TickTime = (index: number, time: number, tick: number) => number;

/** Far less than a millisecond of any bar, and more than the rounding error of a share. */
const sliver = 1e-14;

function momentsOf(listing: Listing): (index: number, time: number, share: number) => number {
  const { ohlc } = listing;
  const timeline = timelineOf(listing);
  const { ms } = parseInterval(listing.interval);
  if (ohlc?.[0].time === undefined) return (index, _, share) => timeline.momentIn(index, share);
  return (index, time, share) =>
    time + Math.floor(share * Math.min(ms, (ohlc.at(index + 1)?.time ?? Infinity) - time));
}

/** Each tick starts one of `count` equal parts of the bar. */
export function shapedTimes(listing: Listing, count: number): TickTime {
  const momentIn = momentsOf(listing);
  return (index, time, tick) => momentIn(index, time, tick / count);
}

/** From the open to the close, which comes a millisecond early where the next bar opens at that same moment. */
export function fairTimes(listing: Listing, count: number): TickTime {
  const momentIn = momentsOf(listing);
  const { ohlc } = listing;
  const nextOpen = (index: number): number =>
    ohlc?.[0].time === undefined ? momentIn(index + 1, NaN, 0) : (ohlc.at(index + 1)?.time ?? Infinity);
  return (index, time, tick) => {
    if (tick < count - 1) return momentIn(index, time, tick / (count - 1) + sliver);
    const last = momentIn(index, time, 1 - sliver);
    return nextOpen(index) > last + 1 ? last + 1 : last;
  };
}
