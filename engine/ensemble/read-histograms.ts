import {
  bins,
  firstBinSlot,
  infinitySlot,
  knotCount,
  knottedLayout,
  latticeLayout,
  minusInfinitySlot,
  missingSlot,
  overSlot,
  slotsPerKnot,
  underSlot,
  type Binning,
} from './binning.ts';
import type { Range } from './exact.ts';
import { countsOf, countsStride, type Histograms } from './histograms.ts';
import { quantileKeys, quantileLevels, type Ensemble } from './summary.ts';
import { linearQuantile } from '../stats/quantile.ts';

type Bounds = readonly [low: number, high: number];

function binBounds({ layouts, centres, scales, knots }: Binning, step: number, bin: number): Bounds {
  const first = step * knotCount;
  if (layouts[step] === latticeLayout) {
    const site = knots[first] + (bin - bins / 2) * knots[first + 1];
    return [site, site];
  }
  if (layouts[step] !== knottedLayout) {
    return [
      centres[step] + (bin - bins / 2) / scales[step],
      centres[step] + (bin + 1 - bins / 2) / scales[step],
    ];
  }
  const at = first + Math.floor(bin / slotsPerKnot);
  const part = bin % slotsPerKnot;
  if (part === 0 || at === first + knotCount - 1) return [knots[at], knots[at]];
  const width = knots[at + 1] / (slotsPerKnot - 1) - knots[at] / (slotsPerKnot - 1);
  return [knots[at] + (part - 1) * width, knots[at] + part * width];
}

/** Values beyond the bins are taken to lie at their edge. */
function slotBounds(binning: Binning, step: number, slot: number): Bounds {
  if (slot >= firstBinSlot && slot < overSlot) return binBounds(binning, step, slot - firstBinSlot);
  if (slot === minusInfinitySlot) return [-Infinity, -Infinity];
  if (slot === infinitySlot) return [Infinity, Infinity];
  const edge = slot === underSlot ? binBounds(binning, step, 0)[0] : binBounds(binning, step, bins - 1)[1];
  return [edge, edge];
}

/**
 * Sets the quantiles of some steps, spreading each bin's values evenly across it. Gives the largest share of
 * the paths in any slot where a quantile was interpolated, which bounds the rank error.
 */
export function readQuantiles(histograms: Histograms, [from, to]: Range, ensemble: Ensemble): number {
  const counts = countsOf(histograms);
  let rankError = 0;
  for (let step = from; step < to; step++) {
    const row = step * countsStride;
    const ranked = histograms.paths - counts[row + missingSlot];
    // Ranks are requested in ascending order, except for a step back when two quantiles share neighbours.
    let slot = 0;
    let before = 0;
    const valueAt = (rank: number): number => {
      while (rank < before) before -= counts[row + --slot];
      while (rank >= before + counts[row + slot]) before += counts[row + slot++];
      const count = counts[row + slot];
      const [low, high] = slotBounds(histograms.binning, step, slot);
      if (low !== high || slot === underSlot || slot === overSlot)
        rankError = Math.max(rankError, count / ranked);
      return low === high ? low : low + ((high - low) * (rank - before + 0.5)) / count;
    };
    quantileKeys.forEach((key, index) => {
      ensemble.quantiles[key][step] = linearQuantile(ranked, valueAt, quantileLevels[index]);
    });
  }
  return rankError;
}
