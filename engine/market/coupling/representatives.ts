import { isSimulated, type Listing } from '../roster.ts';
import { maxMatrix } from '../spec/correlation.ts';
import type { MarketSpec } from '../spec/market-spec.ts';

/** The simulated stocks. In a market too large to look at every pair, two of each kind stand for the rest. */
export function representatives(spec: MarketSpec, listings: readonly Listing[]): number[] {
  const simulated = [...listings.keys()].filter((stock) => isSimulated(listings[stock]));
  if (simulated.length <= maxMatrix) return simulated;
  const seen = new Map<string, number>();
  const hasSectors = typeof spec.correlation !== 'number';
  const kept = simulated.filter((stock) => {
    const { model, params, volatility, sector } = listings[stock];
    const kind = JSON.stringify([model, params, volatility, hasSectors && sector]);
    const count = (seen.get(kind) ?? 0) + 1;
    seen.set(kind, count);
    return count <= 2;
  });
  return kept.filter((_, place) => place % Math.ceil(kept.length / maxMatrix) === 0);
}

export function* pairsOf(stocks: readonly number[]): Generator<[number, number]> {
  for (let j = 1; j < stocks.length; j++) for (let i = 0; i < j; i++) yield [stocks[i], stocks[j]];
}

export function maxOverPairs(stocks: readonly number[], value: (i: number, j: number) => number): number {
  let max = 0;
  for (const [i, j] of pairsOf(stocks)) max = Math.max(max, value(i, j));
  return max;
}
