import type { Columns } from './options.ts';

/** A column's position, and its values in the sample from oldest to newest. */
export type Series = readonly [column: number, values: readonly number[]];

const share = (count: number, test: (row: number) => boolean): number =>
  Array.from({ length: count }, (_, row) => row).filter(test).length / count;

/** The mean size of the log ratio between `a` and `b` of `lag` rows before. */
function distance(a: readonly number[], b: readonly number[], lag: number): number {
  const gaps = a
    .slice(lag)
    .map((value, row) => Math.abs(Math.log(value / b[row])))
    .filter(Number.isFinite);
  return gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
}

function asBar(four: readonly Series[], mayBeSeveral: boolean): Columns | undefined {
  const rows = four[0][1].length;
  const bounds =
    (sign: number) =>
    ([, values]: Series) =>
      share(rows, (row) => four.every(([, other]) => !(sign * other[row] > sign * values[row]))) >= 0.9;
  // Flat bars fit every column order, so OHLC is tried first.
  const high = [four[1], ...four].find(bounds(1));
  const low = [four[2], ...four].filter((series) => series !== high).find(bounds(-1));
  if (!high || !low || !(distance(high[1], low[1], 0) < 1)) return undefined;
  const [first, second] = four.filter((series) => series !== high && series !== low);
  // Four stocks can keep their order too, but they lie much further apart than any of them moves in a bar.
  const step = Math.max(...four.map(([, values]) => distance(values, values, 1)));
  if (mayBeSeveral && distance(high[1], low[1], 0) > 8 * step) return undefined;
  // A bar opens near the close before it.
  const swapped = distance(second[1], first[1], 1) < 0.5 * distance(first[1], second[1], 1);
  return {
    open: (swapped ? second : first)[0],
    high: high[0],
    low: low[0],
    close: (swapped ? first : second)[0],
  };
}

/**
 * Infers open, high, low, close and volume from the values. Undefined when they do not form bars.
 * @param mayBeSeveral The columns have headings, which could be the names of series.
 */
export function inferPrices(all: readonly Series[], mayBeSeveral: boolean): Columns | undefined {
  if (all.length === 1) return { close: all[0][0] };
  // A number that starts every row is the stock's code.
  const isCode = all.length > 4 && all[0][0] === 0 && all[0][1].length > 1 && new Set(all[0][1]).size === 1;
  const series = isCode ? all.slice(1) : all;
  for (let start = 0; start + 4 <= Math.min(series.length, 7); start++) {
    const bar = asBar(series.slice(start, start + 4), mayBeSeveral);
    if (!bar) continue;
    const closes = series[start][1];
    // An adjusted or average price moves with the close; a volume does not.
    const volume = series.slice(start + 4).find(([, values]) => {
      const ratios = values.map((value, row) => value / closes[row]);
      const isSteady = distance(ratios, ratios, 1) < 0.05 + distance(closes, closes, 1);
      const isCount = distance(values, closes, 0) > 1 && !values.some((value) => value % 1 > 0);
      return values.every((value) => !(value < 0)) && (isCount || !isSteady);
    });
    return { ...bar, volume: volume?.[0] };
  }
  return undefined;
}
