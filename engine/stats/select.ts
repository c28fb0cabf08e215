import { linearQuantile } from './quantile.ts';

const maxInsertionSortLength = 10;

/** Moves the values below `limit` to the front, and gives their end. Branch-free, for speed. */
function partition(values: Float64Array, from: number, to: number, limit: number): number {
  let end = from;
  for (let index = from; index < to; index++) {
    const value = values[index];
    values[index] = values[end];
    values[end] = value;
    end = (end + +(value < limit)) | 0;
  }
  return end;
}

function gatherEqual(values: Float64Array, from: number, to: number, wanted: number): number {
  let end = from;
  for (let index = from; index < to; index++) {
    if (values[index] !== wanted) continue;
    const value = values[index];
    values[index] = values[end];
    values[end++] = value;
  }
  return end;
}

function insertionSort(values: Float64Array, from: number, to: number): void {
  for (let index = from + 1; index < to; index++) {
    const value = values[index];
    let at = index;
    for (; at > from && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** Puts each of `ranks` where a sort would: quickselect, falling back on a sort if pivots keep failing. */
function select(
  values: Float64Array,
  from: number,
  to: number,
  ranks: readonly number[],
  tries: number,
): void {
  if (!ranks.some((rank) => rank >= from && rank < to)) return;
  if (to - from <= maxInsertionSortLength) return insertionSort(values, from, to);
  if (tries === 0) return void values.subarray(from, to).sort();
  const quarter = (to - from) >> 2;
  const a = values[from + quarter];
  const b = values[from + 2 * quarter];
  const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[from + 3 * quarter]));
  const split = partition(values, from, to, pivot);
  select(values, from, split, ranks, tries - 1);
  select(values, split > from ? split : gatherEqual(values, from, to, pivot), to, ranks, tries - 1);
}

/** Moves NaNs to the back, and gives the number of other values. */
function dropMissing(values: Float64Array): number {
  let count = values.length;
  for (let index = count - 1; index >= 0; index--) {
    if (!Number.isNaN(values[index])) continue;
    values[index] = values[--count];
    values[count] = NaN;
  }
  return count;
}

/** Exact type 7 quantiles, leaving out NaN, in linear time and no extra memory. It reorders `values`. */
export function selectQuantiles(values: Float64Array, levels: readonly number[]): number[] {
  const count = dropMissing(values);
  const ranks: number[] = [];
  for (const level of levels) ranks.push(Math.floor((count - 1) * level), Math.ceil((count - 1) * level));
  select(values, 0, count, ranks, 64);
  return levels.map((level) => linearQuantile(count, (rank) => values[rank], level));
}
