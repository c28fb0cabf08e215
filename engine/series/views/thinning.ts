import { mapColumns, type BarColumns } from '../stocks.ts';

/** Joins each `stride` bars from `from` on into one, which keeps their extremes and their total volume. */
export function joinBars(bars: BarColumns, from: number, to: number, stride: number): BarColumns {
  const count = Math.ceil((to - from) / stride);
  const joined = mapColumns(() => new Float64Array(count));
  const { high, low, volume } = bars;
  for (let bucket = 0; bucket < count; bucket++) {
    const first = from + bucket * stride;
    const end = Math.min(to, first + stride);
    let [highest, lowest, traded] = [high[first], low[first], volume[first]];
    for (let i = first + 1; i < end; i++) {
      if (high[i] > highest) highest = high[i];
      if (low[i] < lowest) lowest = low[i];
      traded += volume[i];
    }
    joined.time[bucket] = bars.time[first];
    joined.open[bucket] = bars.open[first];
    joined.high[bucket] = highest;
    joined.low[bucket] = lowest;
    joined.close[bucket] = bars.close[end - 1];
    joined.volume[bucket] = traded;
  }
  return joined;
}

/** About `maxPoints` indices that draw the same line as all of them: both ends, and each stretch's extremes. */
export function outline(values: Float64Array, maxPoints: number): number[] {
  const { length } = values;
  if (length <= maxPoints) return Array.from(values, (_, index) => index);
  const stride = Math.ceil((2 * length) / maxPoints);
  const kept = new Set([0]);
  for (let first = 0; first < length; first += stride) {
    let [lowest, highest] = [first, first];
    for (let i = first + 1, end = Math.min(length, first + stride); i < end; i++) {
      if (values[i] < values[lowest]) lowest = i;
      if (values[i] > values[highest]) highest = i;
    }
    kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  return [...kept.add(length - 1)];
}

export function pick(values: Float64Array, indices: readonly number[]): Float64Array {
  return Float64Array.from(indices, (index) => values[index]);
}
