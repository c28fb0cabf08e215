import { clamp } from '../../../engine/numbers/clamp.ts';
import { strideFor, type CandleQuery } from '../../../engine/series/views/candles.ts';

/** The bars in sight, by index. Fractions are fine. */
export type BarRange = readonly [from: number, to: number];

const minBars = 10;
const candlesPerPage = 256;
const minCandlePixels = 2.5;

/** Pans by a fraction of the range's length, stopping at the first and last bars. */
export function pannedBars([from, to]: BarRange, share: number, count: number): BarRange {
  const start = clamp(from + share * (to - from), 0, count - (to - from));
  return [start, start + (to - from)];
}

/** The bar at `anchor`, a share of the way across, stays where it is. */
export function zoomedBars([from, to]: BarRange, factor: number, anchor: number, count: number): BarRange {
  const length = clamp((to - from) * factor, minBars, count);
  const start = clamp(from + anchor * (to - from - length), 0, count - length);
  return [start, start + length];
}

/** What to fetch for a range: whole pages with one to spare on each side, so that most moves need nothing new. */
export function windowFor(range: BarRange | undefined, width: number): Partial<CandleQuery> {
  const maxCandles = Math.ceil(width / minCandlePixels);
  if (!range) return { most: maxCandles };
  const [from, to] = range;
  const stride = strideFor(to - from, maxCandles);
  const page = stride * candlesPerPage;
  return {
    from: Math.max(0, Math.floor(from / page) - 1) * page,
    to: (Math.ceil(to / page) + 1) * page,
    stride,
  };
}
