import { nextWord } from '../../random/word-generator.ts';
import type { Growth } from '../growth.ts';
import { walkerStreams } from '../walker-streams.ts';

/** Opens a walker's stream at `state[offset]`, and gives the lattice position where the walker starts. */
export type Launch = (state: Int32Array, offset: number, walker: number) => number;

/** A launch takes about as long as this many steps. */
export const launchSteps = 40;

/** Walkers start on a uniformly random cell that is not a seed cell. */
export function launcher({
  spec,
  run,
  cells,
  seedCount,
}: Pick<Growth, 'spec' | 'run' | 'cells' | 'seedCount'>): Launch {
  const { size } = spec;
  const stride = size + 2;
  const open = walkerStreams(spec.seed, run);
  const mask = -1 >>> Math.clz32(size - 1);
  const seeds = new Set(cells.x.subarray(0, seedCount).map((x, seed) => cells.y[seed] * stride + x));
  return (state, offset, walker) => {
    open(state, offset, walker);
    for (;;) {
      const word = nextWord(state, offset);
      const x = (word & mask) + 1;
      const y = ((word >>> 16) & mask) + 1;
      if (x <= size && y <= size && !seeds.has(y * stride + x)) return y * stride + x;
    }
  };
}
