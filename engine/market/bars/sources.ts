import type { Listing } from '../roster.ts';
import type { BarSource } from './bar-source.ts';
import { givenBars } from './given-bars.ts';
import type { Loadings } from './loadings.ts';
import { ShockMixer } from './shock-mixer.ts';
import { simulatedBars } from './simulated-bars.ts';

export function barSources(listings: readonly Listing[], loadings: readonly Loadings[]): BarSource[] {
  const mixer = new ShockMixer();
  return listings.map((listing, index) => {
    const closes = listing.prices ?? listing.ohlc?.map((bar) => bar.close);
    return closes ? givenBars(listing, closes) : simulatedBars(listing, loadings[index], mixer);
  });
}
