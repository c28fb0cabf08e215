import { formatPrice } from '../../numbers/format.ts';
import { log } from '../../random/portable-math.ts';
import { allocateBars, type BarColumns } from '../../series/stocks.ts';
import { unitRatios } from './anomalies.ts';
import { splitName } from './findings.ts';
import { keptRows } from './kept-rows.ts';
import { firstAtOrAfter, indicesIn, periodOf, spanOf } from './period.ts';

/** The bars without the rows of these dates, and the dates that had none. */
export function excludeDates(
  bars: BarColumns,
  dates: readonly string[],
): { bars: BarColumns; unused: string[] } {
  if (dates.length === 0) return { bars, unused: [] };
  const isDropped = new Uint8Array(bars.time.length);
  const unused = dates.filter((date) => {
    const [from, to] = indicesIn(bars.time, spanOf(date, 'exclude'));
    isDropped.fill(1, from, to);
    return from === to;
  });
  return { bars: keptRows(bars, (row) => isDropped[row] === 0), unused };
}

/** A move of under about 10% may be the day's own. */
const noticeable = 0.1;

/**
 * Divides the prices before each split by its ratio, and multiplies the volumes by it. A ratio of 100 or 1,000
 * either way is a change of units, which leaves volumes alone.
 *
 * @returns Also the bars at which the prices did not bear a split out, and why any split is in doubt.
 */
export function adjustForSplits(
  bars: BarColumns,
  splits: readonly (readonly [date: string, ratio: number])[],
): { bars: BarColumns; doubted: Set<number>; warnings: string[] } {
  const { time, close } = bars;
  const doubted = new Set<number>();
  const warnings: string[] = [];
  const ratios = new Map<number, number>();
  for (const [date, ratio] of splits) {
    const bar = firstAtOrAfter(time, periodOf(date, 'splits').first);
    if (bar === 0 || bar === time.length) {
      warnings.push(
        `The split of ${date} changes nothing: no bar is ${bar === 0 ? 'before' : 'on or after'} it.`,
      );
      continue;
    }
    ratios.set(bar, ratio * (ratios.get(bar) ?? 1));
    const move = log(close[bar] / close[bar - 1]);
    if (Math.abs(move + log(ratio)) > Math.max(noticeable, Math.abs(move))) {
      doubted.add(bar);
      warnings.push(
        `The prices show no ${splitName(ratio)} split on ${date}: adjusting for it makes the close jump from ${formatPrice(close[bar - 1] / ratio)} to ${formatPrice(close[bar])}. Check its date and ratio.`,
      );
    }
  }
  if (ratios.size === 0) return { bars, doubted, warnings };

  const adjusted = allocateBars(time.length);
  adjusted.time.set(time);
  for (let row = time.length - 1, divisor = 1, shares = 1; row >= 0; row--) {
    adjusted.open[row] = bars.open[row] / divisor;
    adjusted.high[row] = bars.high[row] / divisor;
    adjusted.low[row] = bars.low[row] / divisor;
    adjusted.close[row] = close[row] / divisor;
    adjusted.volume[row] = bars.volume[row] * shares;
    const ratio = ratios.get(row);
    if (ratio === undefined) continue;
    divisor *= ratio;
    if (!unitRatios.includes(ratio)) shares *= ratio;
  }
  return { bars: adjusted, doubted, warnings };
}
