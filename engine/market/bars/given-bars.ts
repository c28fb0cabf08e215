import { log } from '../../random/portable-math.ts';
import type { Listing } from '../roster.ts';
import type { BarColumns } from '../../series/stocks.ts';
import { barShaper } from './bar-shaper.ts';
import { scratch, timelineOf, type BarSource } from './bar-source.ts';

/** A floor, for a series whose price never changes. */
const minSd = 1e-4;

function movesOf({ startPrice }: Listing, closes: readonly number[]): Float64Array {
  return Float64Array.from(closes, (close, index) =>
    log(close / (index === 0 ? startPrice : closes[index - 1])),
  );
}

/** The typical size of a log return among the user's own closes. */
export function barSdOf(listing: Listing, closes: readonly number[]): number {
  const moves = movesOf(listing, closes);
  const moved = Math.max(1, moves.length - (moves[0] === 0 ? 1 : 0));
  return Math.sqrt(moves.reduce((sum, move) => sum + move * move, 0) / moved) || minSd;
}

/** The user's closes or bars, kept exactly. Missing columns are simulated, scaled to the size of their moves. */
export function givenBars(listing: Listing, closes: readonly number[]): BarSource {
  const timeline = timelineOf(listing);
  const before = (index: number): number => (index === 0 ? listing.startPrice : closes[index - 1]);
  const moves = movesOf(listing, closes);
  const barSd = barSdOf(listing, closes);
  const shape = barShaper(listing, timeline.barYears, barSd);
  let first = 0;

  function keepGiven(bars: BarColumns, i: number): void {
    const bar = listing.ohlc?.[first + i];
    const open = (bars.open[i] = bar?.open ?? before(first + i));
    const close = (bars.close[i] = closes[first + i]);
    bars.high[i] = bar?.high ?? Math.max(bars.high[i], open, close);
    bars.low[i] = bar?.low ?? Math.min(bars.low[i], open, close);
    bars.time[i] = bar?.time ?? bars.time[i];
    bars.volume[i] = bar?.volume ?? bars.volume[i];
  }

  return (bars) => {
    const count = bars.time.length;
    timeline.fill({ ...scratch, time: bars.time }, first, count);
    scratch.returns.set(moves.subarray(first, first + count));
    scratch.variances.fill(barSd * barSd);
    scratch.gaps.fill(0);
    scratch.openShifts.fill(0);
    scratch.splits.fill(1);
    shape(scratch, bars);
    for (let i = 0; i < count; i++) keepGiven(bars, i);
    first += count;
  };
}
