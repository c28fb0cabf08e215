import type { Layout } from '../../figures/layout.ts';
import type { Layer } from '../../figures/plot.ts';
import { clamp } from '../../numbers/clamp.ts';
import { quickExactWalk } from '../exact/evolution.ts';
import type { LawTable } from '../exact/law.ts';
import type { WalkResult } from '../result.ts';
import type { WalkSpec } from '../spec.ts';
import { absorbs, wallsOn } from '../walls/walls.ts';

/** The law at one step. */
export interface Slice {
  readonly positions: Float64Array;
  readonly probabilities: Float64Array;
}

function firstRowOf({ step_number: steps }: LawTable, step: number): number {
  let [from, to] = [0, steps.length];
  while (from < to) {
    const middle = Math.floor((from + to) / 2);
    if (steps[middle] < step) from = middle + 1;
    else to = middle;
  }
  return from;
}

function sliceAt(law: LawTable, step: number): Slice {
  const [from, to] = [firstRowOf(law, step), firstRowOf(law, step + 1)];
  return { positions: law.position.subarray(from, to), probabilities: law.probability.subarray(from, to) };
}

/** The law at the last step: the run's own, or else computed where that is quick. */
export function finalLaw({ spec, law }: WalkResult): Slice | undefined {
  if (law) return sliceAt(law, spec.steps);
  const evolution = quickExactWalk(spec)?.start();
  if (!evolution) return undefined;
  for (let step = 0; step < spec.steps; step++) evolution.advance();
  const points: number[][] = [];
  evolution.visit((...point) => points.push(point));
  const [positions, probabilities] = [0, 1].map((part) => Float64Array.from(points, (point) => point[part]));
  return { positions, probabilities };
}

/** The smallest distance between neighbours. */
export function smallestGap(positions: Float64Array): number {
  return positions.reduce(
    (gap, at, index) => (index > 0 ? Math.min(gap, at - positions[index - 1]) : gap),
    Infinity,
  );
}

/** The law between the walls, whose own growing mass would outshine the rest. */
function inside(spec: WalkSpec, { positions, probabilities }: Slice): Slice {
  const { lower, upper } = wallsOn(spec, 0);
  const from = Number(absorbs(spec) && positions[0] === lower);
  const to = positions.length - Number(absorbs(spec) && positions.at(-1) === upper);
  return { positions: positions.subarray(from, to), probabilities: probabilities.subarray(from, to) };
}

/** A heat map of the law. Each step is shaded against its own likeliest position, or the later ones would fade away. */
export function lawMap(spec: WalkSpec, law: LawTable, { x, y, area }: Layout, until: number): Layer {
  const [width, height] = [area.width, area.height].map((side) => clamp(Math.round(side), 1, 1600));
  const { lower, upper } = wallsOn(spec, 0);
  const cover = new Uint8Array(width * height);
  const column = new Uint8Array(height);
  const rowOf = (value: number): number =>
    clamp(
      ((y.toPixel(clamp(value, Math.max(lower, y.domain[0]), Math.min(upper, y.domain[1]))) - area.top) *
        height) /
        area.height,
      0,
      height,
    );
  let shown = NaN;
  for (let left = 0; left < width; left++) {
    const step = Math.round(x.toValue(area.left + ((left + 0.5) * area.width) / width));
    if (step < 1 || step > Math.min(until, spec.steps)) continue;
    if (step !== shown) {
      shown = step;
      column.fill(0);
      const whole = sliceAt(law, step);
      const { positions, probabilities } = inside(spec, whole);
      const peak = probabilities.reduce((max, each) => Math.max(max, each), 0);
      // The shading still fades as the walls take the walks.
      const left = probabilities.reduce((sum, each) => sum + each, 0);
      const gap = smallestGap(positions.length > 1 ? positions : whole.positions);
      const half = Number.isFinite(gap) ? gap / 2 : (y.domain[1] - y.domain[0]) / 100;
      positions.forEach((position, index) => {
        const shade = Math.round((255 * Math.sqrt(left) * probabilities[index]) / peak);
        if (shade === 0) return;
        const [top, bottom] = [rowOf(position + half), rowOf(position - half)];
        for (let row = Math.floor(top); top < bottom && row < bottom; row++)
          column[row] = Math.max(column[row], shade);
      });
    }
    for (let row = 0; row < height; row++) cover[row * width + left] = column[row];
  }
  return {
    kind: 'raster',
    x: x.domain,
    y: y.domain,
    raster: { width, height, cover },
    ink: 'text',
    opacity: 0.45,
    label: 'Exact law',
  };
}
