import type { Stream } from '../../random/stream.ts';
import { completeParams, parseParams, priceModels } from '../models/registry.ts';
import type { Listing } from '../roster.ts';
import { streamOf, uses } from '../streams.ts';
import { barShaper } from './bar-shaper.ts';
import { scratch, timelineOf, type BarSource } from './bar-source.ts';
import type { Loadings } from './loadings.ts';
import { applyEffects, scheduleOf } from './schedule.ts';
import { addScaled, blockBars, type ShockMixer } from './shock-mixer.ts';

/** Splits the overnight gap off each return. The open is a point on the Brownian bridge between two closes. */
function openGaps(count: number, stream: Stream): void {
  const { overnight, gaps, returns, variances } = scratch;
  for (let i = 0; i < count; i++) {
    const share = overnight[i];
    if (share === 0) continue;
    gaps[i] = share * returns[i] + Math.sqrt(share * (1 - share) * variances[i]) * stream.normal();
    returns[i] -= gaps[i];
    variances[i] *= 1 - share;
  }
}

/** Bars from the stock's model, without end. */
export function simulatedBars(listing: Listing, loadings: Loadings, mixer: ShockMixer): BarSource {
  const { owner, market, drift, volatility } = listing;
  const timeline = timelineOf(listing);
  const effects = scheduleOf(listing, timeline);
  const model = priceModels[listing.model];
  const path = model.process(
    completeParams(model, parseParams(model, listing.params), volatility),
    volatility,
  );
  const pathStream =
    market && model.sharesStream ? streamOf(market, uses.sharedProcess) : streamOf(owner, uses.process);
  const gapStream = streamOf(owner, uses.gap);
  const shape = barShaper(listing, timeline.barYears, volatility * Math.sqrt(timeline.barYears));
  path.start(pathStream);
  let block = 0;

  return (bars) => {
    const { years, risk, overnight, shocks, gaps, splits, returns, variances } = scratch;
    const count = bars.time.length;
    const first = block * blockBars;
    timeline.fill({ time: bars.time, years, risk, overnight }, first, count);
    // A volatility event scales the length of the model's steps, which does not change the mean price.
    applyEffects(effects, 'risk', first, risk);

    for (let factor = 0; factor < model.factors; factor++) {
      mixer.mix(loadings, factor, block, shocks[factor].subarray(0, count));
    }
    path.advance({ years: risk, shocks, returns, variances }, count, pathStream);
    addScaled(returns.subarray(0, count), drift, years);

    gaps.fill(0);
    splits.fill(1);
    if (listing.calendar === 'weekdays') openGaps(count, gapStream);
    applyEffects(effects, 'returns', first, returns);
    applyEffects(effects, 'splits', first, splits);
    shape(scratch, bars);
    block++;
  };
}
