/**
 * How each step's values map to the slots of its histogram. A pilot sample chooses among three layouts:
 * equal bins for a smooth law; a bin for each site of a lattice, which is exact; and for anything else (heavy
 * tails, atoms) equal bins between knots at the pilot's own quantiles, with a slot for each knot's exact value.
 */
import { sharedBytes, sharedFloats } from '../job/shared-memory.ts';
import { scaleFor } from './summary.ts';

/** With this many paths, the chance that none lies beyond a given outer quantile is 2 in a million. */
export const pilotPaths = 512;

export const bins = 512;
export const minusInfinitySlot = 0;
export const underSlot = 1;
export const firstBinSlot = 2;
export const overSlot = firstBinSlot + bins;
export const infinitySlot = overSlot + 1;
export const missingSlot = infinitySlot + 1;
export const slots = missingSlot + 1;

const smoothLayout = 0;
export const latticeLayout = 1;
export const knottedLayout = 2;

// The pilot ranks that become knots. They are densest around the five reported quantiles.
const lowerKnotRanks = [0, 2, 5, 9, 13, 18, 25, 36, 70, 100, 119, 137, 158, 200, 228, 247];
const knotRanks = [...lowerKnotRanks, ...lowerKnotRanks.map((rank) => pilotPaths - 1 - rank).reverse()];
export const knotCount = 32;
/** A knot's own slot, then the bins up to the next knot. */
export const slotsPerKnot = 16;

/** One entry for each step. With equal bins, a value's bin is the whole part of (value − centre) × scale + 256. */
export interface Binning {
  readonly layouts: Uint8Array;
  readonly centres: Float64Array;
  readonly scales: Float64Array;
  /** `knotCount` for each step. A lattice keeps its middle site and its spacing in the first two. */
  readonly knots: Float64Array;
}

export function emptyBinning(steps: number): Binning {
  return {
    layouts: sharedBytes(steps),
    centres: sharedFloats(steps),
    scales: sharedFloats(steps),
    knots: sharedFloats(steps * knotCount),
  };
}

/** The spacing of a lattice that holds the sorted values, up to rounding, and fits the bins; else 0. */
function latticeSpacing(sorted: Float64Array, range: number): number {
  let gap = range;
  for (let rank = 1; rank < sorted.length; rank++) {
    const next = sorted[rank] - sorted[rank - 1];
    if (next > 1e-9 * range && next < gap) gap = next;
    if (gap * (bins - 4) < range) return 0;
  }
  const spacing = range / Math.round(range / gap);
  const isOnSite = (value: number): boolean => {
    const site = (value - sorted[0]) / spacing;
    return Math.abs(site - Math.round(site)) < 1e-7;
  };
  return sorted.every(isOnSite) ? spacing : 0;
}

/** Whether there is no atom, and no equal bin would hold over 3% of the values. */
function isSmooth(sorted: Float64Array, range: number): boolean {
  for (let rank = 3; rank < sorted.length; rank++) {
    if (sorted[rank] === sorted[rank - 3]) return false;
    if (rank >= 32 && sorted[rank] - sorted[rank - 32] < (4 * range) / bins) return false;
  }
  return true;
}

/** Chooses a step's layout from its pilot values, which it sorts. */
export function chooseLayout(
  { layouts, centres, scales, knots }: Binning,
  step: number,
  pilot: Float64Array,
): void {
  pilot.sort();
  const range = pilot[pilot.length - 1] - pilot[0];
  const isBounded = range > 1e-300 && range < Infinity;
  const spacing = isBounded ? latticeSpacing(pilot, range) : 0;
  if (spacing > 0) {
    const middle = pilot[0] + Math.round(range / spacing / 2) * spacing;
    layouts[step] = latticeLayout;
    centres[step] = middle - spacing / 2;
    scales[step] = 1 / spacing;
    knots.set([middle, spacing], step * knotCount);
  } else if (isBounded && isSmooth(pilot, range)) {
    layouts[step] = smoothLayout;
    centres[step] = pilot[0] + range / 2;
    // Half of the bins span the pilot, so the busy ones stay in the cache and the rest reach into the tails.
    scales[step] = bins / 2 / range;
  } else {
    const finite = range < Infinity ? pilot : pilot.filter(Number.isFinite);
    const at = (rank: number): number =>
      finite[Math.round((rank * (finite.length - 1)) / (pilotPaths - 1))] ?? 0;
    layouts[step] = knottedLayout;
    centres[step] = at(pilotPaths / 2);
    scales[step] = scaleFor(at(pilotPaths - 1) - at(0));
    knots.set(knotRanks.map(at), step * knotCount);
  }
}
