import { useSyncExternalStore } from 'react';
import type { TickMessage } from '../../../engine/market/live/stock-messages.ts';

// Outside React's state, so that a tick redraws the prices and not the whole app.
const latest = new Map<string | undefined, TickMessage>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** With no ticks, forgets them all. */
export function publishTicks(ticks?: readonly TickMessage[]): void {
  if (!ticks) latest.clear();
  for (const tick of ticks ?? []) latest.set(tick.symbol, tick);
  for (const listener of listeners) listener();
}

/** The last tick of a stock while the market is being played. */
export function useLastTick(symbol: string | undefined): TickMessage | undefined {
  return useSyncExternalStore(subscribe, () => latest.get(symbol));
}
