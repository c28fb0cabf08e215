import seedrandom from 'seedrandom';
import { streamFrom, type NormalMethod, type Stream } from '../../random/stream.ts';
import type { Seed } from '../../spec/seed.ts';
import type { SeedrandomSource } from './names.ts';

/** Its uniform numbers are those that the package itself gives for this seed. */
export function seedrandomStream(source: SeedrandomSource, seed: Seed, normalMethod: NormalMethod): Stream {
  // A number goes in as a number: as text, ARC4 would take 11 and 111 for the same key.
  const generator = source === 'seedrandom' ? seedrandom(seed as string) : seedrandom[source](seed as string);
  const uniform = (): number => generator() || uniform();
  return streamFrom(generator.int32, normalMethod, uniform);
}
