import { log } from '../../random/portable-math.ts';
import { fitLine } from '../../stats/regression.ts';
import { boundsOf, type Points } from './bounds.ts';

/** Counts against lengths, and the power law count = e^intercept × length^slope through some of them. */
export interface Scaling {
  readonly lengths: readonly number[];
  readonly counts: readonly number[];
  /** The points from `first` up to, but not including, `end` were fitted. */
  readonly fitted: readonly [first: number, end: number];
  readonly slope: number;
  readonly intercept: number;
  /** NaN when the cluster is too small to tell. */
  readonly dimension: number;
}

const fewestPoints = 3;

function scalingOf(lengths: number[], counts: number[], first: number, end: number): Scaling {
  const fitted = [first, end - first < fewestPoints ? first : end] as const;
  const logs = (values: number[]): number[] => values.slice(...fitted).map(log);
  const { slope, intercept } = fitLine(logs(lengths), logs(counts));
  return { lengths, counts, fitted, slope, intercept, dimension: Math.abs(slope) };
}

/** Halves the coordinates in place and drops twins. Gives how many boxes are left. */
function mergeBoxes(x: Int32Array, y: Int32Array, count: number, side: number): number {
  const seen = new Uint8Array(Math.ceil((side * side) / 8));
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const box = (y[index] >> 1) * side + (x[index] >> 1);
    if (seen[box >> 3] & (1 << (box & 7))) continue;
    seen[box >> 3] |= 1 << (box & 7);
    x[kept] = x[index] >> 1;
    y[kept++] = y[index] >> 1;
  }
  return kept;
}

/**
 * Covers the cells with boxes of side 1, 2, 4, … The fit leaves out boxes over 1/16 of the cluster, which are
 * mostly rim, and those under 4 cells, which see the lattice, as far as three sizes remain.
 */
export function boxCounting(points: Points): Scaling {
  const { left, top, width, height } = boundsOf(points);
  const extent = Math.max(width, height);
  const x = new Int32Array(points.x.length);
  const y = new Int32Array(x.length);
  for (let index = 0; index < x.length; index++) {
    x[index] = points.x[index] - left;
    y[index] = points.y[index] - top;
  }
  const lengths = [1];
  const counts = [x.length];
  for (let length = 2; length < extent; length *= 2) {
    counts.push(mergeBoxes(x, y, counts[counts.length - 1], Math.ceil(extent / length)));
    lengths.push(length);
  }
  const end =
    extent < 16 ? 0 : Math.max(fewestPoints, lengths.filter((length) => 16 * length <= extent).length);
  return scalingOf(lengths, counts, Math.max(0, Math.min(2, end - fewestPoints)), end);
}

export interface Gyration extends Scaling {
  /** Of the whole cluster: the root mean square distance of its cells from their centre of mass. */
  readonly radius: number;
}

/**
 * The radius of gyration of the first n cells, for n rising by a quarter at a time. The fit takes the last
 * two decades of growth, once the cluster has ten times as many cells as its seed.
 */
export function gyration({ x, y }: Points, seedCount = 1): Gyration {
  const counts: number[] = [];
  for (let count = x.length; count >= Math.max(2, seedCount); count = Math.floor(count * 0.8))
    counts.unshift(count);
  let [taken, sumX, sumY, sumSquares] = [0, 0, 0, 0];
  const lengths = counts.map((count) => {
    for (; taken < count; taken++) {
      const dx = x[taken] - x[0];
      const dy = y[taken] - y[0];
      sumX += dx;
      sumY += dy;
      sumSquares += dx * dx + dy * dy;
    }
    return Math.sqrt((sumSquares - (sumX * sumX + sumY * sumY) / count) / count);
  });
  const first = counts.filter((count) => count < Math.max(10 * seedCount, x.length / 100)).length;
  return { ...scalingOf(lengths, counts, first, counts.length), radius: lengths.at(-1) ?? 0 };
}
