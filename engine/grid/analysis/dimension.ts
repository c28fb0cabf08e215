import { log } from '../../random/portable-math.ts';
import { moments } from '../../stats/moments.ts';
import { fitLine } from '../../stats/regression.ts';
import { boundsOf, type Bounds, type Points } from './bounds.ts';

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

const minPoints = 3;

function scalingOf(lengths: number[], counts: number[], first: number, end: number): Scaling {
  const fitted = [first, end - first < minPoints ? first : end] as const;
  const logs = (values: number[]): number[] => values.slice(...fitted).map(log);
  const { slope, intercept } = fitLine(logs(lengths), logs(counts));
  return { lengths, counts, fitted, slope, intercept, dimension: Math.abs(slope) };
}

/** Interleaves the low 16 bits with zeros, for a Morton code. */
function spread(bits: number): number {
  bits = (bits | (bits << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** The cells in Morton order, where every box is a run. The low bit marks those within the radius of gyration. */
function mortonCodes({ x, y }: Points, { left, top }: Bounds): Int32Array {
  const [across, down] = [moments(x), moments(y)];
  const radiusSquared = ((across.variance + down.variance) * (x.length - 1)) / x.length || 0;
  const codes = new Int32Array(x.length);
  for (let cell = 0; cell < codes.length; cell++) {
    const dx = x[cell] - across.mean;
    const dy = y[cell] - down.mean;
    const isInner = dx * dx + dy * dy <= radiusSquared + 1e-6;
    codes[cell] = (spread(y[cell] - top) << 2) | (spread(x[cell] - left) << 1) | (isInner ? 1 : 0);
  }
  return codes.sort();
}

function innerBoxes(codes: Int32Array, shift: number): number {
  let boxes = 0;
  for (let first = 0, end = 0; first < codes.length; first = end) {
    let inner = 0;
    for (; end < codes.length && codes[end] >> shift === codes[first] >> shift; end++)
      inner += codes[end] & 1;
    boxes += inner / (end - first);
  }
  return boxes;
}

/**
 * Counts the boxes of side 1, 2, 4, … that cover the cells within the radius of gyration; a box across that
 * circle counts by its share of cells inside. Beyond it lies the rim, whose boxes are part empty and whose
 * branches are still growing: counting those gives about 1.56 for an aggregate of 50,000 particles.
 *
 * The fit takes sides up to 1/12 of the cluster, and from 8, below which a branch is a line, if that leaves three.
 */
export function boxCounting(points: Points): Scaling {
  const bounds = boundsOf(points);
  const extent = Math.max(bounds.width, bounds.height);
  const codes = mortonCodes(points, bounds);
  const lengths = Array.from({ length: Math.max(1, 31 - Math.clz32(extent)) }, (_, level) => 1 << level);
  const counts = lengths.map((_, level) => innerBoxes(codes, 2 * level + 1));
  const end = extent < 16 ? 0 : Math.max(minPoints, lengths.filter((length) => 12 * length <= extent).length);
  return scalingOf(lengths, counts, Math.max(0, Math.min(3, end - minPoints)), end);
}

export interface Gyration extends Scaling {
  /** Of the whole cluster: the root mean square distance of its cells from their centre of mass. */
  readonly radius: number;
}

const samples = 48;

/**
 * The radius of gyration of the first n cells. The n are evenly spaced in √n, which weights the fit to the later
 * and steadier growth. It starts once the cluster has 20 cells, and ten times as many as its seed.
 */
export function gyration({ x, y }: Points, seedCount = 1): Gyration {
  const spaced = Array.from({ length: samples }, (_, sample) =>
    Math.round((x.length * (sample + 1) * (sample + 1)) / (samples * samples)),
  );
  const counts = [...new Set(spaced)].filter((count) => count >= Math.max(2, seedCount));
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
  const first = counts.filter((count) => count < Math.max(20, 10 * seedCount)).length;
  return { ...scalingOf(lengths, counts, first, counts.length), radius: lengths.at(-1) ?? 0 };
}
