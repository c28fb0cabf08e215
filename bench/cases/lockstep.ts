import { moments } from '../../engine/stats/moments.ts';
import { race, timed, type Side } from '../measure.ts';
import { builtLibrary } from '../product.ts';
import { atMost, count, nanoseconds, type Case } from '../row.ts';

const size = 400;
const walkers = 10_000;
const maxSteps = 1000;
const beside = 1;
const black = 2;

const cells = new Uint8Array(size * size);
const xs = new Int32Array(walkers);
const ys = new Int32Array(walkers);
const dx = Int32Array.of(1, -1, 0, 0);
const dy = Int32Array.of(0, 0, 1, -1);

function blacken(x: number, y: number): void {
  for (let move = 0; move < 4; move++)
    cells[((y + dy[move] + size) % size) * size + ((x + dx[move] + size) % size)] ||= beside;
  cells[y * size + x] = black;
}

/** Moves each of `count` walkers once, and gives how many are left. */
function bareRound(count: number): number {
  let bits = (Math.random() * 2 ** 32) | 1;
  let left = 0;
  for (let walker = 0; walker < count; walker++) {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    let x = xs[walker] + dx[bits >>> 30];
    let y = ys[walker] + dy[bits >>> 30];
    if (x === size) x = 0;
    else if (x < 0) x = size - 1;
    if (y === size) y = 0;
    else if (y < 0) y = size - 1;
    const cell = cells[y * size + x];
    if (cell === 0) {
      xs[left] = x;
      ys[left++] = y;
    } else if (cell === beside) blacken(x, y);
  }
  return left;
}

/** The lockstep rule and nothing more: one xorshift generator for all, and no record but two totals. */
function bareLoop(): { totalSteps: number; blackPixels: number } {
  cells.fill(0);
  blacken(size / 2 - 1, size / 2 - 1);
  for (let walker = 0; walker < walkers; walker++) {
    xs[walker] = Math.random() * size;
    ys[walker] = Math.random() * size;
  }
  let totalSteps = 0;
  for (let round = 0, left = walkers; round < maxSteps; round++) {
    totalSteps += left;
    left = bareRound(left);
  }
  return { totalSteps, blackPixels: cells.reduce((count, cell) => count + Number(cell === black), 0) };
}

export const lockstep: Case = async function* ({ quick }) {
  const { run } = await builtLibrary();
  const spec = { type: 'grid', mode: 'lockstep', size, walkers, maxSteps, boundary: 'wrap' } as const;
  const rounds = quick ? 5 : 15;
  /** Gives the time of one step, and keeps the size of every cluster. */
  function side(grow: (seed: number) => Promise<ReturnType<typeof bareLoop>>, clusters: number[]): Side {
    return async () => {
      const { seconds, sample } = await timed(
        () => grow(clusters.length + 1),
        (made) => [made.totalSteps, made.blackPixels],
      )();
      clusters.push(sample[1]);
      return { seconds: seconds / sample[0], sample };
    };
  }
  const clusters: number[][] = [[], []];
  const [ours, bare] = await race(
    [
      side(async (seed) => (await run({ ...spec, seed }, { workers: 0 })).statistics, clusters[0]),
      side(async () => bareLoop(), clusters[1]),
    ],
    rounds,
    2,
  );
  const [a, b] = clusters.map((sizes) => moments(Float64Array.from(sizes)));
  const agrees = Math.abs(a.mean - b.mean) < 6 * Math.sqrt((a.variance + b.variance) / a.count);
  yield {
    work: `Lockstep grid: ${size}², ${count(walkers)} walkers, wrap`,
    ours: `${nanoseconds(ours.seconds, 1)} a step`,
    peer: `bare loop ${nanoseconds(bare.seconds, 1)}`,
    ...atMost(ours.seconds / bare.seconds, 1.5, '× as long', agrees),
  };
};
