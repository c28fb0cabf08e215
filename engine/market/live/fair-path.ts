import { clamp } from '../../numbers/clamp.ts';
import { exp, log } from '../../random/portable-math.ts';
import { scratch } from '../bars/bar-source.ts';
import { placeJumps, sizeOf, type BarJumps } from '../bars/jumps.ts';
import { ModelPath } from '../bars/model-path.ts';
import { applyEffects } from '../bars/schedule.ts';
import { blockBars, type ShockMixer } from '../bars/shock-mixer.ts';
import { toModelShocks, type Coupling } from '../coupling/coupling.ts';
import type { Listing } from '../roster.ts';
import { highestPrice, lowestPrice } from '../spec/own-bars.ts';
import { noises } from '../streams.ts';

/** One bar of a path. The next bar overwrites its arrays. */
export interface PathBar {
  readonly index: number;
  readonly time: number;
  /** The close before it, unrounded. */
  readonly previous: number;
  /** From the open to the close at equal times, unrounded. */
  readonly prices: Float64Array;
  /** New shares for each old one, in all splits so far. */
  readonly shares: number;
}

/**
 * Cuts a bar's standard normal shock into independent ones along a Brownian bridge: one for the night, and one for
 * each step from tick to tick. `parts` comes holding independent noise.
 */
export function splitShock(shock: number, night: number, gapNoise: number, parts: Float64Array): void {
  const [shut, open] = [Math.sqrt(night), Math.sqrt(1 - night)];
  const steps = parts.length - 1;
  const session = night === 0 ? shock : open * shock - shut * gapNoise;
  parts[0] = 0;
  const tilt = session / Math.sqrt(steps) - parts.reduce((sum, part) => sum + part) / steps;
  for (let i = 1; i <= steps; i++) parts[i] += tilt;
  parts[0] = shut * shock + open * gapNoise;
}

const held = (price: number): number => clamp(price, lowestPrice, highestPrice);

function byBar(jumps: readonly BarJumps[]): Map<number, BarJumps[]> {
  const found = new Map<number, BarJumps[]>();
  for (const jump of jumps) found.set(jump.bar, [...(found.get(jump.bar) ?? []), jump]);
  return found;
}

/** What `scratch` holds of a block, kept while other stocks use it. */
function keptBlock(
  count: number,
): Record<'years' | 'risk' | 'marketRisk' | 'overnight' | 'returns' | 'variances', Float64Array> {
  const { years, risk, marketRisk, overnight, returns, variances } = scratch;
  const keep = (column: Float64Array): Float64Array => column.slice(0, count);
  return {
    years: keep(years),
    risk: keep(risk),
    marketRisk: keep(marketRisk),
    overnight: keep(overnight),
    returns: keep(returns),
    variances: keep(variances),
  };
}

/**
 * A stock's own path, seen `ticks` times in each bar from `from` up to `to`. The bars before are those of the market,
 * and it gives `undefined` for each block of them.
 *
 * Where a model's variance is fixed for the bar, the path is a Brownian bridge between the market's closes, with each
 * jump at its moment. For any other model a bridge would give away where the bar ends, so the model itself takes a
 * step for each tick.
 */
export function* fairPath(
  listing: Listing,
  coupling: Coupling,
  mixer: ShockMixer,
  [from, to]: readonly [number, number],
  ticks: number,
): Generator<PathBar | undefined, void> {
  const path = new ModelPath(listing, coupling, mixer);
  const { model, effects, jumpLaw, leverage } = path;
  const row = (): Float64Array => new Float64Array(ticks);
  const [lengths, marketYears, prices] = [row(), row(), row()];
  const steps = { years: row(), shocks: [row(), row()], returns: row(), variances: row() };
  const factors = model.variesInStep ? model.factors : 1;
  let price = listing.startPrice;
  let shares = 1;

  function stepModel(risk: number, marketRisk: number, trend: number): void {
    lengths.forEach((length, part) => {
      steps.years[part] = length * risk;
      marketYears[part] = length * marketRisk;
    });
    // A bar with no night before it starts with its second part.
    const first = lengths[0] === 0 ? 1 : 0;
    const rest = (column: Float64Array): Float64Array => column.subarray(first);
    const { years, shocks, returns, variances } = steps;
    returns[0] = 0;
    path.step(
      {
        years: rest(years),
        marketYears: rest(marketYears),
        shocks: shocks.map(rest),
        returns: rest(returns),
        variances: rest(variances),
      },
      ticks - first,
    );
    lengths.forEach((length, part) => (returns[part] += length * trend));
  }

  function bridge(
    index: number,
    total: number,
    variance: number,
    shock: number,
    jumps: readonly BarJumps[],
  ): void {
    const trend = jumps.reduce(
      (left, jump) => left - sizeOf(jump, jumpLaw),
      total - Math.sqrt(variance) * shock,
    );
    lengths.forEach((length, part) => {
      steps.returns[part] = length * trend + Math.sqrt(length * variance) * steps.shocks[0][part];
    });
    for (const jump of jumps) {
      placeJumps(jump, jumpLaw, index, lengths, mixer).forEach((size, part) => (steps.returns[part] += size));
    }
  }

  for (let block = 0; block * blockBars < to; block++) {
    const first = block * blockBars;
    const count = Math.min(blockBars, to - first);
    const passed = clamp(from - first, 0, count);
    const [time, gapNoise, secondGapNoise, crashes, splits] = Array.from(
      { length: 5 },
      () => new Float64Array(count),
    );
    path.draw(block, time);
    const shocks = scratch.shocks.slice(0, factors).map((column) => column.slice(0, count));
    const jumps = byBar(path.advance(block, model.variesInStep ? passed : count, passed < count));
    const { years, risk, marketRisk, overnight, returns, variances } = keptBlock(count);
    path.drawGaps(block, count, gapNoise);
    gapNoise.set(scratch.gapShocks.subarray(0, count));
    const gapNoises = [gapNoise, secondGapNoise];
    if (factors === 2) {
      mixer.mix(coupling.loadings, noises.gap[1], block, secondGapNoise);
      toModelShocks(gapNoises, leverage, count);
    }
    applyEffects(effects, 'returns', first, crashes);
    applyEffects(effects, 'splits', first, splits.fill(1));

    for (let i = 0; i < passed; i++) {
      price = held((price * exp(returns[i] + crashes[i])) / splits[i]);
      shares *= splits[i];
    }
    if (passed > 0) yield undefined;

    for (let i = passed; i < count; i++) {
      const index = first + i;
      lengths.fill((1 - overnight[i]) / (ticks - 1))[0] = overnight[i];
      for (let factor = 0; factor < factors; factor++) {
        mixer.mix(coupling.loadings, noises.ticks[factor], index, steps.shocks[factor]);
      }
      if (factors === 2) toModelShocks(steps.shocks, leverage, ticks);
      shocks.forEach((shock, factor) =>
        splitShock(shock[i], overnight[i], gapNoises[factor][i], steps.shocks[factor]),
      );
      if (model.variesInStep) stepModel(risk[i], marketRisk[i], listing.drift * years[i]);
      else bridge(index, returns[i], variances[i], shocks[0][i], jumps.get(i) ?? []);

      const previous = price;
      let move = splits[i] === 1 ? 0 : -log(splits[i]);
      for (let tick = 0; tick < ticks; tick++) {
        move += steps.returns[tick] + (tick === 0 ? 0 : crashes[i] / (ticks - 1));
        prices[tick] = price = held(previous * exp(move));
      }
      shares *= splits[i];
      yield { index, time: time[i], previous, prices, shares };
    }
  }
}
