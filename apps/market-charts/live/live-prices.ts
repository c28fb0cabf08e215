import { useSyncExternalStore } from 'react';

// Outside React's state, so that a tick redraws the prices and not the whole app.
const prices = new Map<string | undefined, number>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** With no ticks, forgets every price. */
export function publishPrices(ticks?: readonly { symbol: string; price: number }[]): void {
  if (!ticks) prices.clear();
  for (const { symbol, price } of ticks ?? []) prices.set(symbol, price);
  for (const listener of listeners) listener();
}

/** The last tick of a stock while the market is being played. */
export function useLivePrice(symbol: string | undefined): number | undefined {
  return useSyncExternalStore(subscribe, () => prices.get(symbol));
}
