import { priceModels } from '../models/registry.ts';
import { isSimulated, modelOf, type Listing } from '../roster.ts';
import { isCorrelated } from '../spec/correlation.ts';
import type { MarketSpec } from '../spec/market-spec.ts';
import { clocksDiffer } from './clocks.ts';
import { planJumps, type JumpPlan, type JumpSource } from './jump-plan.ts';
import { loadingsOf, type Loadings } from './loadings.ts';

/** How one stock's randomness is tied to that of the others. */
export interface Coupling {
  readonly loadings: Loadings;
  /** No other stock shares its shocks, so the noise inside its bars is its own too. */
  readonly isAlone: boolean;
  /** Which of the market's streams its model draws from. Left out, the stock's own. */
  readonly sharedStream?: number;
  /** Its spells ignore volatility events, which would put it ahead of or behind the stocks that share them. */
  readonly keepsMarketTime?: boolean;
  /** The first of its two shocks stands for the price's whole move, leverage included: see `toModelShocks`. */
  readonly isRotated?: boolean;
  /** Where its jumps come from, in place of its model's stream. */
  readonly jumpSources?: readonly JumpSource[];
}

export interface Couplings {
  readonly stocks: readonly Coupling[];
  /** Left out where stocks are independent, or none jumps. */
  readonly jumpPlan?: JumpPlan;
}

/** Leverages that differ so little cost under 2% of a correlation, and the shocks stay as they are. */
const minOverlap = 0.98;
/** Above the number of any stream of another model. */
const jumpStream = 1_000_000;

/** Makes the first of two independent shocks the whole move of a price whose second factor has this weight in it. */
export function toModelShocks(
  [first, second]: readonly Float64Array[],
  leverage: number,
  count: number,
): void {
  const rest = Math.sqrt(1 - leverage * leverage);
  for (let i = 0; i < count; i++) {
    const whole = first[i];
    first[i] = rest * whole - leverage * second[i];
    second[i] = leverage * whole + rest * second[i];
  }
}

function leveragesDiffer(leverages: readonly number[]): boolean {
  const [min, max] = [Math.min(...leverages), Math.max(...leverages)];
  return min * max + Math.sqrt((1 - min * min) * (1 - max * max)) < minOverlap;
}

function aloneFlags(listings: readonly Listing[], loadings: readonly Loadings[]): boolean[] {
  const users = new Map<string, number>();
  loadings.forEach((terms, index) => {
    if (!isSimulated(listings[index])) return;
    for (const { source } of terms) users.set(source.id, (users.get(source.id) ?? 0) + 1);
  });
  return loadings.map(
    (terms, index) =>
      !isSimulated(listings[index]) || terms.every(({ source }) => users.get(source.id) === 1),
  );
}

/**
 * Stocks share a stream only if they read it at the same pace. Otherwise the faster reader would show today what
 * the slower one does tomorrow.
 */
function sharedStreams(listings: readonly Listing[]): (number | undefined)[] {
  const stocks = listings.map((listing) => {
    const { model, params } = modelOf(listing);
    return { model, pace: isSimulated(listing) ? model.streamPace?.(params) : undefined };
  });
  // Jumps and changes of regime both wait on the stream's exponential draws.
  const hasSpells = stocks.some(({ model, pace }) => pace !== undefined && model.variesInStep);
  const numbers = new Map<string, Map<string, number>>();
  return stocks.map(({ model, pace }) => {
    if (pace === undefined) return undefined;
    const paces = numbers.get(model.id) ?? new Map<string, number>();
    numbers.set(model.id, paces);
    const number = paces.get(pace) ?? paces.size;
    paces.set(pace, number);
    return model.jumps && hasSpells ? jumpStream + number : number;
  });
}

/** The stocks that share their spells with a stock whose clock differs. */
function outOfStep(listings: readonly Listing[], streams: readonly (number | undefined)[]): Set<Listing> {
  const sharers = new Map<string, Listing[]>();
  listings.forEach((listing, index) => {
    if (streams[index] === undefined || !priceModels[listing.model].variesInStep) return;
    const key = `${listing.model} ${streams[index]}`;
    const group = sharers.get(key) ?? [];
    group.push(listing);
    sharers.set(key, group);
  });
  return new Set([...sharers.values()].filter(clocksDiffer).flat());
}

export function couplingsOf(spec: MarketSpec, listings: readonly Listing[]): Couplings {
  const plain = loadingsOf(spec);
  if (!isCorrelated(spec.correlation))
    return { stocks: plain.map((loadings) => ({ loadings, isAlone: true })) };

  const jumpPlan = planJumps(spec, listings, plain);
  const loadings = jumpPlan?.loadings ?? plain;
  const alone = aloneFlags(listings, loadings);
  const streams = sharedStreams(listings);
  const parted = outOfStep(listings, streams);
  const leverages = listings.map(modelOf).map(({ model, params }) => model.leverage?.(params) ?? 0);
  const isMixed = leveragesDiffer(leverages.filter((_, index) => !alone[index]));
  const stocks = listings.map((listing, index) => {
    const jumpSources = jumpPlan?.sources?.[index];
    return {
      loadings: loadings[index],
      isAlone: alone[index],
      sharedStream: jumpSources ? undefined : streams[index],
      keepsMarketTime: parted.has(listing),
      isRotated: isMixed && !alone[index] && leverages[index] !== 0,
      jumpSources,
    };
  });
  return { stocks, jumpPlan };
}
