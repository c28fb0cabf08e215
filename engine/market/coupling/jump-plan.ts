import { clamp } from '../../numbers/clamp.ts';
import { isSimulated, modelOf, type Listing } from '../roster.ts';
import { maxMatrix } from '../spec/correlation.ts';
import type { MarketSpec } from '../spec/market-spec.ts';
import { ownerOf, uses } from '../streams.ts';
import { adjustLoadings, furthestPossible } from './adjust-loadings.ts';
import { clocksDiffer } from './clocks.ts';
import { jumpGroups } from './jump-groups.ts';
import { askedCorrelation, type Loadings, type ShockSource } from './loadings.ts';
import { maxOverPairs, representatives } from './representatives.ts';

/** A Poisson process with normal marks. All stocks that take it jump together, each by its own mean and spread. */
export interface JumpSource extends ShockSource {
  /** Jumps a year. */
  readonly rate: number;
}

/** Two stocks' returns have the correlation `slope` × that of their shocks + `intercept`. */
type Line = (i: number, j: number) => { slope: number; intercept: number };

export interface JumpPlan {
  readonly line: Line;
  /** The correlation of two stocks' shocks. */
  readonly shocks: (i: number, j: number) => number;
  /** Left out, the shocks have the correlation that was asked of the returns. */
  readonly loadings?: readonly Loadings[];
  /** For each stock that jumps. Left out, they all jump at the same moments, by their model's shared stream. */
  readonly sources?: readonly (readonly JumpSource[] | undefined)[];
}

/** A stock's diffusion and jumps, in units of its whole yearly standard deviation. */
type Parts = Record<'diffusion' | 'rate' | 'mean' | 'sd', number>;

/** It takes 10,000 bars to see an error this small, so it is no reason to change a seed's prices. */
const tolerance = 0.01;
const maxLayers = 16;

function partsOf(listing: Listing): Parts {
  const { model, params } = modelOf(listing);
  const { rate = 0, mean = 0, sd = 0 } = (isSimulated(listing) && model.jumps?.(params)) || {};
  const jumpVariance = rate * (mean * mean + sd * sd);
  if (jumpVariance === 0) return { diffusion: 1, rate: 0, mean: 0, sd: 0 };
  const whole = Math.sqrt(listing.volatility * listing.volatility + jumpVariance);
  return { diffusion: listing.volatility / whole, rate, mean: mean / whole, sd: sd / whole };
}

/** Every jump hits all stocks, and the sizes are as correlated as the shocks. */
const together =
  (parts: readonly Parts[]): Line =>
  (i, j) => {
    const [a, b] = [parts[i], parts[j]];
    return { slope: a.diffusion * b.diffusion + a.rate * a.sd * b.sd, intercept: a.rate * a.mean * b.mean };
  };

/**
 * Common Poisson shocks: each group has jumps of its own. Rates are cut into layers, and a stock takes the layers
 * up to its rate, so that a pair's common jumps are a share of the lower of their rates.
 */
function inGroups(
  spec: MarketSpec,
  listings: readonly Listing[],
  parts: readonly Parts[],
  jumpers: readonly number[],
): Pick<JumpPlan, 'line' | 'sources'> {
  const rates = [...new Set(jumpers.map((stock) => parts[stock].rate))].sort((a, b) => a - b);
  const tops = rates.filter((_, rank) => rank % Math.ceil(rates.length / maxLayers) === 0);
  const groups = jumpGroups(spec, jumpers);
  const { key } = ownerOf(spec, {}, 0);
  const reach = parts.map(({ rate }) => tops.findLast((top) => top <= rate) ?? 0);
  const sources = parts.map(({ rate }, stock) => {
    const shared = groups.get(stock)?.flatMap(({ index, share }) =>
      tops
        .filter((top) => top <= rate)
        .map((top, layer) => ({
          id: `jumps ${index} ${layer}`,
          owner: { key, index: index * maxLayers + layer },
          use: uses.sharedJumps,
          rate: share * (top - (tops[layer - 1] ?? 0)),
        })),
    );
    if (!shared) return undefined;
    const rest = Math.max(
      0,
      shared.reduce((left, source) => left - source.rate, rate),
    );
    return [
      ...shared,
      { id: `own jumps ${stock}`, owner: listings[stock].owner, use: uses.ownJumps, rate: rest },
    ];
  });
  const shares = parts.map(
    (_, stock) => new Map(groups.get(stock)?.map(({ index, share }) => [index, share])),
  );
  const line: Line = (i, j) => {
    const [a, b] = [parts[i], parts[j]];
    let common = 0;
    for (const index of shares[i].keys()) common += shares[j].get(index) ?? 0;
    const intercept = common * Math.min(reach[i], reach[j]) * (a.mean * b.mean + a.sd * b.sd);
    return { slope: a.diffusion * b.diffusion, intercept };
  };
  return { line, sources };
}

/** `entry` for every pair of these stocks, worked out once. */
function tabulated(stocks: readonly number[], entry: JumpPlan['shocks']): JumpPlan['shocks'] {
  const rows = new Map(stocks.map((stock, row) => [stock, row]));
  const table = stocks.map((i) => stocks.map((j) => (i === j ? 1 : entry(i, j))));
  return (i, j) => table[rows.get(i) ?? 0][rows.get(j) ?? 0];
}

/**
 * Decides which jumps stocks share, and how their shocks make up the rest, so that their returns have the
 * correlation that was asked for, or the nearest that can be had. Nothing, if no stock jumps.
 */
export function planJumps(
  spec: MarketSpec,
  listings: readonly Listing[],
  loadings: readonly Loadings[],
): JumpPlan | undefined {
  const parts = listings.map(partsOf);
  const simulated = [...listings.keys()].filter((stock) => isSimulated(listings[stock]));
  const jumpers = simulated.filter((stock) => parts[stock].rate > 0);
  if (jumpers.length === 0) return undefined;

  const asked = askedCorrelation(spec);
  const sample = representatives(spec, listings);
  const errorOf = ({ line, shocks }: JumpPlan): number =>
    maxOverPairs(sample, (i, j) => {
      const { slope, intercept } = line(i, j);
      return Math.abs(slope * shocks(i, j) + intercept - asked(i, j));
    });
  const canShareAll =
    jumpers.every((stock) => parts[stock].rate === parts[jumpers[0]].rate) &&
    !clocksDiffer(jumpers.map((stock) => listings[stock]));
  const plain = { line: together(parts), shocks: asked };
  if (canShareAll && errorOf(plain) <= tolerance) return plain;
  const grouped = { ...inGroups(spec, listings, parts, jumpers), shocks: asked };
  if (simulated.length > maxMatrix) return canShareAll && errorOf(plain) < errorOf(grouped) ? plain : grouped;

  // Stocks with no jumps come first, so that they keep their shocks.
  const order = [...simulated.filter((stock) => parts[stock].rate === 0), ...jumpers];
  const solved = (plan: JumpPlan): JumpPlan => {
    const needed = tabulated(order, (i, j) => {
      const { slope, intercept } = plan.line(i, j);
      return slope > 0 ? clamp((asked(i, j) - intercept) / slope, -1, 1) : asked(i, j);
    });
    return { ...plan, shocks: furthestPossible(order, asked, needed) };
  };
  let best = solved(grouped);
  if (canShareAll && errorOf(best) > tolerance) {
    const other = solved(plain);
    if (errorOf(other) < errorOf(best)) best = other;
  }
  const spare = (stock: number): ShockSource => ({
    id: `spare ${stock}`,
    owner: listings[stock].owner,
    use: uses.spareShock,
  });
  return { ...best, loadings: adjustLoadings(loadings, order, { from: asked, to: best.shocks, spare }) };
}
