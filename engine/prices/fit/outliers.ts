import { formatNumber, formatPercent, withCommas } from '../../numbers/format.ts';
import { log } from '../../random/portable-math.ts';
import type { ReturnSeries } from '../../series/returns.ts';
import { dayMs } from '../../series/time/dates.ts';
import { quantile } from '../../stats/quantile.ts';
import { square } from '../../stats/square.ts';
import { timeText } from '../time-text.ts';

/** A few returns on which every fit of a history hangs. */
export interface Outliers {
  /** They look like errors in the data, and a fit would describe those rather than the price. */
  readonly isUnusable: boolean;
  /** Names their rows. */
  readonly note: string;
  /** How to mend an unusable history, in the options that clean a file. */
  readonly remedy?: string;
}

/** In standard deviations of the ordinary returns. */
const minScore = 10;
/** Shares of the variance. The crash of October 1987 makes up under half of its year's. */
const [notedShare, unusableShare] = [0.25, 0.5];
const maxRealMove = log(5);
const minUnitsMove = log(50);
const maxGlitchBars = 10;
const maxNamed = 6;
const maxExcluded = 40;

function rowText({ prices, returns }: ReturnSeries, at: number): string {
  if (!prices) return `return ${withCommas(at + 1)} (${formatNumber(returns[at])})`;
  const { time, close } = prices;
  const move = `${formatNumber(close[at], 6)} to ${formatNumber(close[at + 1], 6)}`;
  return `${time ? timeText(time[at + 1]) : `close ${withCommas(at + 2)}`} (${move})`;
}

/** The size from which a return is an outlier. */
function outlyingSize({ returns, prices }: ReturnSeries): number {
  const moves = returns.filter((value) => value !== 0).map(Math.abs);
  if (moves.length === 0) return Infinity;
  // A normal's size is within 1.645 standard deviations nine times in ten, and within 0.674 half of the time.
  const sd = moves.length < 40 ? quantile(moves, 0.5) / 0.674 : quantile(moves, 0.9) / 1.645;
  const size = moves.length < 4 ? Infinity : minScore * sd;
  if (!prices || size <= minUnitsMove) return size;
  // Where a price seldom moves or often changes its units, the wrong moves are themselves the ordinary ones.
  return Math.min(size, Math.max(minUnitsMove, (minScore * quantile(returns.map(Math.abs), 0.5)) / 0.674));
}

const undoes = (returns: Float64Array, at: number, other: number): boolean =>
  Math.abs(other - at) <= maxGlitchBars &&
  Math.abs(returns[other] + returns[at]) < 0.1 * Math.abs(returns[at]);

/** Rows between a move and its undoing can be dropped, as can a first or last row. Any other move lasts. */
function remedyFor(glitches: readonly number[], returns: Float64Array, time: Float64Array): string {
  // A bare date would drop all of its day.
  const isDaily = time.every((moment) => moment % dayMs === 0);
  const dateOf = (row: number): string =>
    isDaily ? timeText(time[row]) : new Date(time[row]).toISOString().replace('.000Z', 'Z');
  const wrong: string[] = [];
  let lasting: number | undefined;
  for (let rank = 0; rank < glitches.length; rank++) {
    const [at, next] = [glitches[rank], glitches[rank + 1]];
    if (undoes(returns, at, next)) {
      wrong.push(next === at + 1 ? dateOf(next) : `${dateOf(at + 1)}..${dateOf(next)}`);
      rank++;
    } else if (at === 0) wrong.push(dateOf(0));
    else if (at === returns.length - 1) wrong.push(dateOf(at + 1));
    else lasting = at + 1;
  }
  const which = wrong.length > maxExcluded ? `the first ${maxExcluded} of them` : 'them';
  return [
    wrong.length > 0 &&
      `To drop ${which}, add ${wrong.slice(0, maxExcluded).join(',')} to exclude (--exclude).`,
    lasting !== undefined &&
      `Where the price stays at its new level, give splits (--splits), or start after it: set from (--from) to ${dateOf(lasting)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Why a file is not fitted, and what to do. Bars that were joined no longer show the file's rows. */
export function refusalOf({ note, remedy }: Outliers, { interval }: { readonly interval?: unknown }): string {
  if (remedy === undefined) return note;
  return `${note} ${interval === undefined ? remedy : 'Leave out interval (--interval) to see the file’s own rows.'}`;
}

export function outliersOf(series: ReturnSeries): Outliers | undefined {
  const { returns, prices } = series;
  const minSize = outlyingSize(series);
  const found: number[] = [];
  let [total, held] = [0, 0];
  returns.forEach((value, at) => {
    total += square(value);
    if (Math.abs(value) < minSize) return;
    found.push(at);
    held += square(value);
  });
  if (found.length === 0 || held < notedShare * total) return undefined;

  const isUndone = (at: number, rank: number): boolean =>
    [found[rank - 1], found[rank + 1]].some((other) => undoes(returns, at, other));
  // Bare returns may be in any unit, so their size alone says nothing.
  const glitches = found.filter(
    (at, rank) => isUndone(at, rank) || (prices && Math.abs(returns[at]) > maxRealMove),
  );
  const shareOf = (rows: number[]): number => rows.reduce((sum, at) => sum + square(returns[at]), 0) / total;
  const isUnusable = shareOf(glitches) > unusableShare;

  const largest = found.reduce((max, at) => Math.max(max, Math.abs(returns[at])), 0);
  const blamed = isUnusable ? glitches : found.filter((at) => Math.abs(returns[at]) > largest / 4);
  const named = blamed
    .toSorted((a, b) => Math.abs(returns[b]) - Math.abs(returns[a]))
    .slice(0, maxNamed)
    .sort((a, b) => a - b)
    .map((at) => rowText(series, at));
  const more = blamed.length > maxNamed ? ` and ${withCommas(blamed.length - maxNamed)} more` : '';
  const share = formatPercent(shareOf(blamed), 2);
  const subject = blamed.length === 1 ? 'One move makes' : `${withCommas(blamed.length)} moves make`;
  const cause = `${subject} up ${share} of the variance: ${named.join(', ')}${more}.`;
  return {
    isUnusable,
    remedy: isUnusable && prices?.time ? remedyFor(glitches, returns, prices.time) : undefined,
    note: isUnusable
      ? `The history cannot be fitted. ${cause} That looks like a wrong price or a split: correct it, or leave those rows out.`
      : `${cause} Check those rows, since the figures hang on them.`,
  };
}
