import type { Listing } from '../roster.ts';

/** Whether a volatility event hits some of these stocks and not the others, so that their clocks part. */
export function clocksDiffer(listings: readonly Listing[]): boolean {
  return (listings[0]?.events ?? []).some(({ type, symbols }) => {
    if (type !== 'volatility' || !symbols) return false;
    const named = new Set(symbols);
    const hit = listings.filter(({ symbol }) => named.has(symbol)).length;
    return hit > 0 && hit < listings.length;
  });
}
