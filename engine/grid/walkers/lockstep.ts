import { nextWord, stateWords } from '../../random/word-generator.ts';
import { Ending, unshared, type Growth } from '../growth.ts';
import { movesOf } from '../moves.ts';
import type { Report } from '../reporter.ts';
import { Site, latticeOf, recordEnding, spareSites, stick, wrapped, type Lattice } from './lattice.ts';
import { launchSteps, launcher } from './launcher.ts';

/** The active walkers, in turn order. */
interface ActiveWalkers {
  readonly walker: Int32Array;
  readonly position: Int32Array;
  /** The random word that holds each one's next few moves. */
  readonly word: Int32Array;
  count: number;
}

/**
 * A walker that ends is parked on the spare sites with a word of zeros, where it walks on harmlessly until
 * the next `refill`. This saves the inner loop a check for finished walkers.
 */
const parkingOf = ({ sites }: Lattice): number => sites.length - spareSites;

/** Drops the parked walkers, and gives each of the rest a fresh word. */
function refill(active: ActiveWalkers, states: Int32Array, parking: number): void {
  const { walker, position, word, count } = active;
  let kept = 0;
  for (let turn = 0; turn < count; turn++) {
    if (position[turn] >= parking) continue;
    walker[kept] = walker[turn];
    position[kept] = position[turn];
    word[kept++] = nextWord(states, walker[turn] * stateWords);
  }
  active.count = kept;
}

/** Moves walkers from `turn` on until one lands on a site that is not free. Gives its turn, or the count. */
function advance(
  { position, word, count }: ActiveWalkers,
  { sites, offsets }: Lattice,
  shift: number,
  turn: number,
): number {
  const mask = offsets.length - 1;
  for (; turn < count; turn++) {
    const next = (position[turn] + offsets[(word[turn] >> shift) & mask]) | 0;
    position[turn] = next;
    if (sites[next] !== 0) break;
  }
  return turn;
}

function handleLanding(
  growth: Growth,
  lattice: Lattice,
  active: ActiveWalkers,
  turn: number,
  round: number,
): void {
  let position = active.position[turn];
  if (lattice.wraps && lattice.sites[position] === Site.outside) {
    position = active.position[turn] = wrapped(lattice, position);
  }
  const site = lattice.sites[position];
  if (site === Site.free) return;
  recordEnding(growth, active.walker[turn], site, round);
  if (site === Site.sticky) stick(growth, lattice, position, active.walker[turn]);
  active.position[turn] = parkingOf(lattice);
  active.word[turn] = 0;
}

/** All walkers take turns, one step a round, and see new cells at once. */
export function growInLockstep(growth: Growth, report: Report): void {
  const { walkers, maxSteps, neighborhood } = growth.spec;
  const { bits, perWord } = movesOf[neighborhood];
  const lattice = latticeOf(growth, unshared);
  const launch = launcher(growth);
  const states = new Int32Array(walkers * stateWords);
  const column = (): Int32Array => new Int32Array(walkers);
  const active: ActiveWalkers = { walker: column(), position: column(), word: column(), count: walkers };
  for (let walker = 0; walker < walkers; walker++) {
    active.walker[walker] = walker;
    active.position[walker] = launch(states, walker * stateWords, walker);
    report(launchSteps, 0);
  }
  growth.steps.fill(maxSteps);
  growth.ending.fill(Ending.maxSteps);

  for (let round = 1; round <= maxSteps && active.count > 0;) {
    refill(active, states, parkingOf(lattice));
    for (let shift = 0; shift < bits * perWord && round <= maxSteps; shift += bits, round++) {
      for (let turn = 0; (turn = advance(active, lattice, shift, turn)) < active.count; turn++) {
        handleLanding(growth, lattice, active, turn, round);
      }
    }
    report((active.count + 4) * perWord, Math.max((round - 1) / maxSteps, 1 - active.count / walkers));
  }
}
