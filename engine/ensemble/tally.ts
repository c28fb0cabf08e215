import * as binning from './binning.ts';
import type { Binning } from './binning.ts';
import type { PathBatch } from './producer.ts';

// V8 folds a module's own constants into the loops, but not imported ones.
const { bins, firstBinSlot, knotCount, slotsPerKnot, slots, knottedLayout } = binning;

function outerSlot(value: number, isLow: boolean): number {
  if (Number.isNaN(value)) return binning.missingSlot;
  if (isLow) return value === -Infinity ? binning.minusInfinitySlot : binning.underSlot;
  return value === Infinity ? binning.infinitySlot : binning.overSlot;
}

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

/** Adds `count` values, `stride` apart from `values[start]`, to a step of the tally. */
export function tallyStep(
  { layouts, centres, scales, knots }: Binning,
  { firstStep, counts, sums }: Tally,
  step: number,
  { values, stride }: Pick<PathBatch, 'values' | 'stride'>,
  start: number,
  count: number,
): void {
  const centre = centres[step];
  const scale = scales[step];
  const row = (step - firstStep) * slots;
  const end = start + count * stride;
  let sum = 0;
  let squares = 0;
  if (layouts[step] === knottedLayout) {
    for (let at = start; at < end; at += stride) {
      const t = (values[at] - centre) * scale;
      sum += t;
      squares += t * t;
      counts[row + knottedSlot(knots, step * knotCount, values[at])]++;
    }
  } else {
    const middle = row + firstBinSlot + bins / 2;
    for (let at = start; at < end; at += stride) {
      const t = (values[at] - centre) * scale;
      sum += t;
      squares += t * t;
      if (Math.abs(t) < bins / 2) counts[(middle + (Math.floor(t) | 0)) | 0]++;
      else counts[row + outerSlot(values[at], t < 0)]++;
    }
  }
  sums[2 * (step - firstStep)] += sum;
  sums[2 * (step - firstStep) + 1] += squares;
}
