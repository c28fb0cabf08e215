import { formatNumber, formatPercent, withCommas } from '../../numbers/format.ts';
import { log } from '../../random/portable-math.ts';
import type { ReturnSeries } from '../../series/returns.ts';
import { quantile } from '../../stats/quantile.ts';
import { square } from '../../stats/square.ts';
import { timeText } from '../time-text.ts';

/** A few returns on which every fit of a history hangs. */
export interface Outliers {
  /** They look like errors in the data, and a fit would describe those rather than the price. */
  readonly isUnusable: boolean;
  /** Names their rows. */
  readonly note: string;
}

/** In standard deviations of the ordinary returns. */
const minScore = 10;
/** Shares of the variance. The crash of October 1987 makes up under half of its year's. */
const [notedShare, unusableShare] = [0.25, 0.5];
const maxRealMove = log(5);
const maxGlitchBars = 10;
const maxNamed = 6;

function rowText({ prices, returns }: ReturnSeries, at: number): string {
  if (!prices) return `return ${withCommas(at + 1)} (${formatNumber(returns[at])})`;
  const { time, close } = prices;
  const move = `${formatNumber(close[at], 6)} to ${formatNumber(close[at + 1], 6)}`;
  return `${time ? timeText(time[at + 1]) : `close ${withCommas(at + 2)}`} (${move})`;
}

export function outliersOf(series: ReturnSeries): Outliers | undefined {
  const { returns, prices } = series;
  const moves = returns.filter((value) => value !== 0).map(Math.abs);
  if (moves.length < 4) return undefined;
  // A normal's size is within 1.645 standard deviations nine times in ten, and within 0.674 half of the time.
  const sd = moves.length < 40 ? quantile(moves, 0.5) / 0.674 : quantile(moves, 0.9) / 1.645;
  const found: number[] = [];
  let [total, held] = [0, 0];
  returns.forEach((value, at) => {
    total += square(value);
    if (Math.abs(value) < minScore * sd) return;
    found.push(at);
    held += square(value);
  });
  if (held < notedShare * total) return undefined;

  const isUndone = (at: number, rank: number): boolean =>
    [found[rank - 1], found[rank + 1]].some(
      (other) =>
        Math.abs(other - at) <= maxGlitchBars &&
        Math.abs(returns[other] + returns[at]) < 0.1 * Math.abs(returns[at]),
    );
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
    note: isUnusable
      ? `The history cannot be fitted. ${cause} That looks like a wrong price or a split: correct it, or leave those rows out.`
      : `${cause} Check those rows, since the figures hang on them.`,
  };
}
