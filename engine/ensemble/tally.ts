import {
  bins,
  firstBinSlot,
  infinitySlot,
  knotCount,
  knottedLayout,
  minusInfinitySlot,
  missingSlot,
  overSlot,
  slots,
  slotsPerKnot,
  underSlot,
  type Binning,
} from './binning.ts';
import type { PathBatch } from './producer.ts';

/** Histograms and moments of a range of steps, over at most 65,535 paths. */
export interface Tally {
  readonly firstStep: number;
  /** `slots` for each step. */
  readonly counts: Uint16Array;
  /** For each step, the sums of t and t², where t = (value − centre) × scale. */
  readonly sums: Float64Array;
  fetched?: number;
}

type Values = Pick<PathBatch, 'values' | 'stride'>;

// The loops below hold no call, not even a rare one, since V8 would then keep their sums on the stack. So they
// count a non-finite value as merely under or over the bins, and this moves it afterwards.
function moveNonFinite(
  counts: Uint16Array,
  row: number,
  { values, stride }: Values,
  start: number,
  count: number,
): void {
  for (let index = 0; index < count; index++) {
    const value = values[start + index * stride];
    if (Number.isFinite(value)) continue;
    counts[row + (value < 0 ? underSlot : overSlot)]--;
    counts[row + (value < 0 ? minusInfinitySlot : value > 0 ? infinitySlot : missingSlot)]++;
  }
}

/** Adds `count` values, `stride` apart from `values[start]`, to a step of the tally. */
export function tallyStep(
  { layouts, centres, scales, knots }: Binning,
  { firstStep, counts, sums }: Tally,
  step: number,
  batch: Values,
  start: number,
  count: number,
): void {
  const { values, stride } = batch;
  const centre = centres[step];
  const scale = scales[step];
  const isKnotted = layouts[step] === knottedLayout;
  const row = (step - firstStep) * slots;
  const first = step * knotCount;
  const lowest = knots[first];
  const highest = knots[first + knotCount - 1];
  const half = bins / 2;
  const parts = slotsPerKnot - 1;
  let sum = 0;
  let squares = 0;
  for (let index = 0, at = start; index < count; index++, at = (at + stride) | 0) {
    const value = values[at];
    const t = (value - centre) * scale;
    sum += t;
    squares += t * t;
    let bin: number;
    if (!isKnotted) {
      bin = Math.abs(t) < half ? (t + half) | 0 : t < 0 ? -1 : bins;
    } else if (value >= lowest && value <= highest) {
      // A binary search with no branches.
      let knot = (first + (+(knots[first + 16] <= value) << 4)) | 0;
      knot = (knot + (+(knots[knot + 8] <= value) << 3)) | 0;
      knot = (knot + (+(knots[knot + 4] <= value) << 2)) | 0;
      knot = (knot + (+(knots[knot + 2] <= value) << 1)) | 0;
      knot = (knot + +(knots[knot + 1] <= value)) | 0;
      const excess = value - knots[knot];
      bin = (knot - first) * (parts + 1);
      if (excess > 0) bin += Math.min(parts, (1 + (excess / (knots[knot + 1] - knots[knot])) * parts) | 0);
    } else {
      bin = value < lowest ? -1 : bins;
    }
    counts[row + firstBinSlot + bin]++;
  }
  sums[2 * (step - firstStep)] += sum;
  sums[2 * (step - firstStep) + 1] += squares;
  if (!Number.isFinite(sum)) moveNonFinite(counts, row, batch, start, count);
}

/** `tallyStep` for two adjacent steps with equal bins: they share cache lines, and the CPU can pipeline both sums. */
function tallyPair(
  { centres, scales }: Binning,
  { counts, sums }: Tally,
  step: number,
  batch: Values,
  count: number,
): void {
  const { values, stride } = batch;
  const centre = centres[step];
  const scale = scales[step];
  const nextCentre = centres[step + 1];
  const nextScale = scales[step + 1];
  const half = bins / 2;
  const over = bins | 0;
  const firstBin = (step * slots + firstBinSlot) | 0;
  const nextFirstBin = (firstBin + slots) | 0;
  let sum = 0;
  let squares = 0;
  let nextSum = 0;
  let nextSquares = 0;
  for (let at = step, end = step + count * stride; at < end; at = (at + stride) | 0) {
    const t = (values[at] - centre) * scale;
    const u = (values[(at + 1) | 0] - nextCentre) * nextScale;
    sum += t;
    squares += t * t;
    nextSum += u;
    nextSquares += u * u;
    counts[(firstBin + (Math.abs(t) < half ? (t + half) | 0 : t < 0 ? -1 : over)) | 0]++;
    counts[(nextFirstBin + (Math.abs(u) < half ? (u + half) | 0 : u < 0 ? -1 : over)) | 0]++;
  }
  sums[2 * step] += sum;
  sums[2 * step + 1] += squares;
  sums[2 * step + 2] += nextSum;
  sums[2 * step + 3] += nextSquares;
  if (Number.isFinite(sum + nextSum)) return;
  moveNonFinite(counts, step * slots, batch, step, count);
  moveNonFinite(counts, (step + 1) * slots, batch, step + 1, count);
}

/** Prefetches a row by reading its cache lines in order, so that the misses overlap. Returns the OR of the reads. */
function prefetchCounts(counts: Uint16Array, from: number, length: number): number {
  let seen = 0;
  for (let at = from; at < from + length; at += 32) seen |= counts[at];
  return seen;
}

/** Adds the first `count` paths of a batch to a tally of all steps. */
export function tallyBatch(binning: Binning, tally: Tally, batch: Values, count: number): void {
  const { layouts } = binning;
  const { counts } = tally;
  for (let step = 0; step < layouts.length;) {
    const isPair =
      step + 1 < layouts.length && layouts[step] !== knottedLayout && layouts[step + 1] !== knottedLayout;
    const middle = step * slots + bins / 4;
    // Stored only so that V8 does not optimise the reads away. With equal bins, most hits are in the middle half.
    tally.fetched = isPair
      ? prefetchCounts(counts, middle, bins / 2 + 1) | prefetchCounts(counts, middle + slots, bins / 2 + 1)
      : prefetchCounts(counts, step * slots, slots);
    if (isPair) tallyPair(binning, tally, step, batch, count);
    else tallyStep(binning, tally, step, batch, step, count);
    step += isPair ? 2 : 1;
  }
}
