import type { Coupling } from '../coupling/coupling.ts';
import type { Listing } from '../roster.ts';
import { barShaper } from './bar-shaper.ts';
import { scratch, type BarSource } from './bar-source.ts';
import { placeJumps, sizeOf } from './jumps.ts';
import { ModelPath } from './model-path.ts';
import { applyEffects } from './schedule.ts';
import { sharedExtremes } from './shared-extremes.ts';
import { blockBars, type ShockMixer } from './shock-mixer.ts';

const ownNoise = new Float64Array(blockBars);

/** Splits the overnight gap off each return. The open is a point on the Brownian bridge between two closes. */
function openGaps(count: number): void {
  const { overnight, gapShocks, gaps, openShifts, returns, variances } = scratch;
  for (let i = 0; i < count; i++) {
    const share = overnight[i];
    if (share === 0) continue;
    const spread = Math.sqrt(share * (1 - share) * variances[i]);
    gaps[i] = share * returns[i] + spread * ownNoise[i];
    openShifts[i] = spread * (gapShocks[i] - ownNoise[i]);
    returns[i] -= gaps[i];
    variances[i] *= 1 - share;
  }
}

/** Bars from the stock's model, without end. */
export function simulatedBars(listing: Listing, coupling: Coupling, mixer: ShockMixer): BarSource {
  const path = new ModelPath(listing, coupling, mixer);
  const { effects, jumpLaw, timeline } = path;
  const extremes = coupling.isAlone ? undefined : sharedExtremes(coupling.loadings, listing.owner, mixer);
  const barSd = listing.volatility * Math.sqrt(timeline.barYears);
  const shape = barShaper(listing, timeline.barYears, barSd, extremes);
  const hasNights = listing.calendar === 'weekdays';
  let block = 0;

  return (bars) => {
    const { overnight, gaps, openShifts, splits, returns } = scratch;
    const count = bars.time.length;
    const first = block * blockBars;
    path.draw(block, bars.time);
    const jumps = path.advance(block, count, hasNights);

    gaps.fill(0);
    openShifts.fill(0);
    splits.fill(1);
    if (hasNights) {
      path.drawGaps(block, count, ownNoise);
      openGaps(count);
    }
    for (const jump of jumps) {
      const share = overnight[jump.bar];
      if (share === 0) continue;
      // A jump falls before the open or after it. A share of it in the gap would announce the rest.
      const [night] = placeJumps(jump, jumpLaw, first + jump.bar, Float64Array.of(share, 1 - share), mixer);
      openShifts[jump.bar] += night - share * sizeOf(jump, jumpLaw);
    }
    applyEffects(effects, 'returns', first, returns);
    applyEffects(effects, 'splits', first, splits);
    shape(scratch, bars);
    block++;
  };
}
