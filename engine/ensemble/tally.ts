import {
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

function outerSlot(value: number, isLow: boolean): number {
  if (Number.isNaN(value)) return missingSlot;
  if (isLow) return value === -Infinity ? minusInfinitySlot : underSlot;
  return value === Infinity ? infinitySlot : overSlot;
}

// Half of `bins`, and `firstBinSlot` more, are spelt out: V8 would reload a bundled constant for every value.
const evenSlot = (t: number, value: number): number =>
  Math.abs(t) < 256 ? (t + 258) | 0 : outerSlot(value, t < 0);

/** By a binary search with no branches. */
function knottedSlot(knots: Float64Array, first: number, value: number): number {
  let at = first + (+(knots[first + 16] <= value) << 4);
  at += +(knots[at + 8] <= value) << 3;
  at += +(knots[at + 4] <= value) << 2;
  at += +(knots[at + 2] <= value) << 1;
  at += +(knots[at + 1] <= value);
  const knot = knots[at];
  const slot = firstBinSlot + (at - first) * slotsPerKnot;
  if (value === knot) return slot;
  if (!(value > knot) || at === first + knotCount - 1) return outerSlot(value, value < knot);
  const share = (value - knot) / (knots[at + 1] - knot);
  return slot + 1 + Math.min(slotsPerKnot - 2, (share * (slotsPerKnot - 1)) | 0);
}

/** Histograms and moments of a range of steps, over at most 65,535 paths. */
export interface Tally {
  readonly firstStep: number;
  /** `slots` for each step. */
  readonly counts: Uint16Array;
  /** For each step, the sums of t and t², where t = (value − centre) × scale. */
  readonly sums: Float64Array;
}

type Values = Pick<PathBatch, 'values' | 'stride'>;

/** Adds `count` values, `stride` apart from `values[start]`, to a step of the tally. */
export function tallyStep(
  { layouts, centres, scales, knots }: Binning,
  { firstStep, counts, sums }: Tally,
  step: number,
  { values, stride }: Values,
  start: number,
  count: number,
): void {
  const centre = centres[step];
  const scale = scales[step];
  const isKnotted = layouts[step] === knottedLayout;
  const row = (step - firstStep) * slots;
  let sum = 0;
  let squares = 0;
  for (let index = 0, at = start; index < count; index++, at += stride) {
    const value = values[at];
    const t = (value - centre) * scale;
    sum += t;
    squares += t * t;
    counts[row + (isKnotted ? knottedSlot(knots, step * knotCount, value) : evenSlot(t, value))]++;
  }
  sums[2 * (step - firstStep)] += sum;
  sums[2 * (step - firstStep) + 1] += squares;
}

/** `tallyStep` for two neighbouring steps with equal bins. They share cache lines, and their sums overlap in time. */
function tallyPair(
  { centres, scales }: Binning,
  { counts, sums }: Tally,
  step: number,
  { values, stride }: Values,
  count: number,
): void {
  const centre = centres[step];
  const scale = scales[step];
  const nextCentre = centres[step + 1];
  const nextScale = scales[step + 1];
  const row = step * slots;
  const nextRow = row + slots;
  let sum = 0;
  let squares = 0;
  let nextSum = 0;
  let nextSquares = 0;
  for (let index = 0, at = step; index < count; index++, at = (at + stride) | 0) {
    const value = values[at];
    const next = values[(at + 1) | 0];
    const t = (value - centre) * scale;
    const u = (next - nextCentre) * nextScale;
    sum += t;
    squares += t * t;
    nextSum += u;
    nextSquares += u * u;
    counts[(row + evenSlot(t, value)) | 0]++;
    counts[(nextRow + evenSlot(u, next)) | 0]++;
  }
  sums[2 * step] += sum;
  sums[2 * step + 1] += squares;
  sums[2 * step + 2] += nextSum;
  sums[2 * step + 3] += nextSquares;
}

/** Adds the first `count` paths of a batch to a tally of all steps. */
export function tallyBatch(binning: Binning, tally: Tally, batch: Values, count: number): void {
  const { layouts } = binning;
  for (let step = 0; step < layouts.length;) {
    const isPair =
      step + 1 < layouts.length && layouts[step] !== knottedLayout && layouts[step + 1] !== knottedLayout;
    if (isPair) tallyPair(binning, tally, step, batch, count);
    else tallyStep(binning, tally, step, batch, step, count);
    step += isPair ? 2 : 1;
  }
}
