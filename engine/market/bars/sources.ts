import type { Coupling } from '../coupling/coupling.ts';
import { ownCloses, type Listing } from '../roster.ts';
import type { BarSource } from './bar-source.ts';
import { givenBars } from './given-bars.ts';
import type { ShockMixer } from './shock-mixer.ts';
import { simulatedBars } from './simulated-bars.ts';

/** Stocks that share a `mixer` share the draws of their common shocks. */
export function barSource(listing: Listing, coupling: Coupling, mixer: ShockMixer): BarSource {
  const closes = ownCloses(listing);
  return closes ? givenBars(listing, closes) : simulatedBars(listing, coupling, mixer);
}
