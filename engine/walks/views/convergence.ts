import type { Layer } from '../../figures/plot.ts';
import type { TaskContext } from '../../job/plan.ts';
import { formatCount, formatFixed, formatNumber } from '../../numbers/format.ts';
import { refuse } from '../../spec/input-error.ts';
import { fitLine } from '../../stats/regression.ts';
import { correlated } from '../correlation.ts';
import { derivative, isZero, variablesIn } from '../formula/calculus.ts';
import { equationOn, integrator, schemes, type Equation } from '../formula/scheme.ts';
import { axisStream } from '../generate.ts';
import { eachAxis, type Setting } from '../model.ts';
import type { WalkResult } from '../result.ts';
import { settingsOf, type WalkSpec } from '../spec.ts';
import { theoryLook, type Figure } from './figure.ts';
import type { Query } from './query.ts';

/** Into how many parts each of the run's steps is cut. */
const divisions = [1, 2, 4, 8, 16];
const referenceDivision = 128;
const maxSteps = 64;
const pathCount = 200;
/** An error below this share of the distance covered is rounding. */
const roundingShare = 1e-11;
const schemeLabels = { euler: 'Euler', milstein: 'Milstein' };

export const equationAxes = (spec: WalkSpec): Setting<Equation>[] =>
  settingsOf(spec) as unknown as Setting<Equation>[];

/** Adds up each run of `values` into one entry of `out`. */
function gather(values: Float64Array, out: Float64Array, factor = 1): void {
  const size = values.length / out.length;
  for (let index = 0, at = 0; index < out.length; index++) {
    let sum = 0;
    for (const end = at + size; at < end; at++) sum += values[at];
    out[index] = factor * sum;
  }
}

/** For each scheme and division, the mean over paths of the largest gap from the reference on the same path. */
function strongErrors(
  spec: WalkSpec,
  steps: number,
  context: TaskContext,
): { errors: number[][]; used: number } {
  const axes = equationAxes(spec);
  const arrays = (length: number): Float64Array[] => axes.map(() => new Float64Array(length));
  const draws = arrays(steps * referenceDivision);
  const solver = (scheme: Equation['scheme'], division: number) => {
    const integrate = integrator(
      axes.map((axis) => ({ ...axis, reflect: undefined })),
      scheme,
      axes[0].params.deltaTime / division,
    );
    const [fine, coarse] = [arrays(steps * division), arrays(steps)];
    return (): Float64Array[] => {
      draws.forEach((own, axis) => gather(own, fine[axis], Math.sqrt(division / referenceDivision)));
      integrate(fine);
      fine.forEach((own, axis) => gather(own, coarse[axis]));
      return coarse;
    };
  };
  const largestGap = (solved: Float64Array[], reference?: Float64Array[]): number => {
    const gaps = axes.map(() => 0);
    let largest = 0;
    for (let step = 0; step < steps; step++) {
      solved.forEach((own, axis) => (gaps[axis] += own[step] - (reference?.[axis][step] ?? 0)));
      largest = Math.max(largest, Math.hypot(...gaps));
    }
    return largest;
  };

  const draw = correlated(
    eachAxis(axes.map(() => (stream, out) => stream.fillNormal(out))),
    spec.correlation,
    axes.length,
  );
  const openers = axes.map((_, axis) => axisStream(spec, axis));
  const solveReference = solver('milstein', referenceDivision);
  const solvers = schemes.map((scheme) => divisions.map((division) => solver(scheme, division)));
  const sums = schemes.map(() => divisions.map(() => 0));
  let [used, distance] = [0, 0];
  for (let path = 0; path < pathCount; path++) {
    context.progress(path / pathCount);
    draw(
      openers.map((open) => open(path)),
      draws,
    );
    const reference = solveReference();
    const gaps = solvers.map((row) => row.map((solve) => largestGap(solve(), reference)));
    if (!gaps.flat().every(Number.isFinite)) continue;
    used++;
    distance += largestGap(reference);
    gaps.forEach((row, scheme) => row.forEach((gap, level) => (sums[scheme][level] += gap)));
  }
  return {
    errors: sums.map((row) => row.map((sum) => (sum > roundingShare * distance ? sum / used : NaN))),
    used,
  };
}

/** The strong orders for smooth coefficients (Kloeden and Platen 1992), and why where they are not ½ and 1. */
function expectedOrders(spec: WalkSpec): { orders: number[]; notes: string[] } {
  const equations = equationAxes(spec).map(equationOn);
  const readsOthers = equations.some(({ diffusion, own }) =>
    variablesIn(diffusion).some((name) => name !== 'time' && !own.includes(name)),
  );
  if (readsOthers) {
    const note =
      'A diffusion reads another axis. Milstein corrects only for an axis’s own position, so its order is ½ too.';
    return { orders: [0.5, 0.5], notes: [note] };
  }
  if (!equations.every(({ diffusion, own }) => isZero(derivative(diffusion, own))))
    return { orders: [0.5, 1], notes: [] };
  return {
    orders: [1, 1],
    notes: ['The diffusion has no slope in the position, so the two schemes are the same.'],
  };
}

/** The error of each scheme against its step size, with every size following the same Brownian path. */
export function convergence({ spec }: WalkResult, _: Query, context: TaskContext): Figure {
  if (spec.model !== 'sde') throw refuse('view', 'convergence', 'another view, unless the model is sde');
  const { deltaTime } = equationAxes(spec)[0].params;
  const steps = Math.min(spec.steps, maxSteps);
  const { errors, used } = strongErrors(spec, steps, context);
  const { orders, notes } = expectedOrders(spec);
  const x = divisions.map((division) => deltaTime / division);
  const slopes = errors.map((y) =>
    y.every(Number.isFinite) ? fitLine(x.map(Math.log), y.map(Math.log)).slope : NaN,
  );
  const layers = schemes.flatMap((scheme, ink): Layer[] => {
    const [y, order] = [errors[ink], orders[ink]];
    if (Number.isNaN(slopes[ink])) return [];
    const guide = x.map((size) => y[2] * (size / x[2]) ** order);
    return [
      { kind: 'line', x, y, ink, width: 2 },
      { kind: 'points', x, y, ink, radius: 4, label: schemeLabels[scheme] },
      {
        kind: 'line',
        x,
        y: guide,
        ...theoryLook,
        label: `Theory: slope ${[...new Set(orders)].join(' and ').replace('0.5', '½')}`,
      },
    ];
  });
  if (used < pathCount) notes.push(`Left out: ${formatCount(pathCount - used, 'path')} that blew up.`);
  if (used > 0 && layers.length === 0)
    notes.push('Both schemes solve this equation exactly, but for rounding.');
  if (spec.walls) notes.push('The walls play no part here.');
  notes.push(
    `Mean over ${formatCount(used, 'Brownian path')} up to time ${formatNumber(steps * deltaTime)}, against Milstein at 1/${referenceDivision} of the time step.`,
  );
  return {
    panels: [
      {
        key: 'convergence',
        description: 'The error of the Euler and Milstein schemes against the time step, on log axes.',
        x: { label: 'Time step', scale: 'log', domain: [x[x.length - 1] / 1.2, deltaTime * 1.2] },
        y: { label: 'Largest error along the path', scale: 'log' },
        layers,
        notes,
      },
    ],
    facts: [
      ...schemes.map((scheme, index) => ({
        label: `${schemeLabels[scheme]} slope`,
        value: Number.isNaN(slopes[index]) ? 'None' : formatFixed(slopes[index], 2),
        detail: Number.isNaN(slopes[index]) ? undefined : `theory ${orders[index]}`,
      })),
      ...schemes.map((scheme, index) => ({
        label: `${schemeLabels[scheme]} error`,
        value: Number.isNaN(errors[index][0]) ? 'None' : formatNumber(errors[index][0], 3),
        detail: `at ${formatNumber(deltaTime)}`,
      })),
    ],
  };
}
