import type { Interval } from '../../figures/plot.ts';
import { calculator, variablesIn } from '../formula/calculus.ts';
import { emptyScope } from '../formula/compile.ts';
import { equationOn } from '../formula/scheme.ts';
import type { Law } from '../laws.ts';
import type { WalkSpec } from '../spec.ts';
import { equationAxes } from './convergence.ts';

const cells = 20_000;
/** A density that has not fallen to this share of its peak at both ends may have no finite integral. */
const maxEdge = 1e-3;
const probes = 1000;

/**
 * The stationary density exp(∫ 2a/b²) / b² of an equation that reads only its own position, by the trapezoid rule.
 * It covers the stretch around `centre` on which the noise does not vanish, up to twice `range` beyond each end.
 */
export function longRunLaw(
  spec: WalkSpec,
  axis: number,
  [from, to]: Interval,
  centre: number,
): Law | undefined {
  if (spec.model !== 'sde' || spec.walls || !Number.isFinite(centre)) return undefined;
  const { drift, diffusion, own } = equationOn(equationAxes(spec)[axis], axis);
  if (![drift, diffusion].flatMap(variablesIn).every((name) => own.includes(name))) return undefined;
  const [driftAt, diffusionAt] = [drift, diffusion].map(calculator);
  const [start, width] = [from - 2 * (to - from), (5 * (to - from)) / cells];
  const scopeAt = (cell: number) => {
    const position = start + cell * width;
    return { ...emptyScope(0), position, [own[1]]: position };
  };
  const middle = Math.round((centre - start) / width);
  const sign = Math.sign(diffusionAt(scopeAt(middle)));
  const logs = new Float64Array(cells + 1).fill(-Infinity);
  const edges = [-1, 1].map((direction) => {
    let [cell, integral, before] = [middle, 0, 0];
    for (; cell >= 0 && cell <= cells; cell += direction) {
      const scope = scopeAt(cell);
      const noise = sign * diffusionAt(scope);
      const slope = (2 * driftAt(scope)) / noise ** 2;
      if (!(noise > 0 && Number.isFinite(slope))) break;
      if (cell !== middle) integral += (direction * width * (before + slope)) / 2;
      logs[cell] = integral - 2 * Math.log(noise);
      before = slope;
    }
    return cell - direction;
  });
  const peak = logs.reduce((max, value) => Math.max(max, value));
  const heights = logs.map((value) => Math.exp(value - peak));
  if (!edges.every((cell) => heights[cell] < maxEdge)) return undefined;
  // Beyond a high barrier there may be another well, which no walk has found yet.
  const escapes = (edge: number, direction: number): boolean =>
    Array.from({ length: probes }, (_, probe) => edge + direction * 1.02 ** probe).some(
      (cell) => direction * driftAt(scopeAt(cell)) > 0,
    );
  if ((edges[0] === 0 && escapes(0, -1)) || (edges[1] === cells && escapes(cells, 1))) return undefined;
  const area = width * heights.reduce((sum, height) => sum + height);
  const density = (x: number): number => (heights[Math.round((x - start) / width)] ?? 0) / area;
  return { label: 'Law in the long run', exact: false, density };
}
