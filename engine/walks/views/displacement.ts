import type { Layer } from '../../figures/plot.ts';
import type { TaskContext } from '../../job/plan.ts';
import { formatFixed } from '../../numbers/format.ts';
import { fitLine, type Line } from '../../stats/regression.ts';
import { modelOf } from '../models.ts';
import { onAxis } from '../per-axis.ts';
import type { WalkResult } from '../result.ts';
import { settingsOf, type WalkSpec } from '../spec.ts';
import { walkTheory } from '../theory.ts';
import { blockReader, pathTracks, readAt, spreadSteps } from './blocks.ts';
import { theoryLook, type Figure } from './figure.ts';
import type { Query } from './query.ts';
import { runLabel, stepAxis } from './wording.ts';

const maxSteps = 60;

function meanSquares(result: WalkResult, steps: Float64Array, context: TaskContext): Float64Array {
  const { ensemble, kept, spec } = result;
  if (ensemble && spec.dimensions === 1 && spec.walks > 1) {
    const { mean, sd } = ensemble.bands;
    return steps.map(
      (step) => sd[step - 1] ** 2 * (1 - 1 / spec.walks) + (mean[step - 1] - onAxis(spec.initial, 0)) ** 2,
    );
  }
  const tracks = pathTracks(result);
  const read = blockReader(result, tracks, context);
  const positions = tracks.map(() => new Float64Array(steps.length));
  const sums = new Float64Array(steps.length);
  for (let walk = 0; walk < kept; walk++) {
    readAt(read, walk, steps, positions);
    positions.forEach((position, axis) => {
      const start = onAxis(spec.initial, axis);
      for (let index = 0; index < sums.length; index++) sums[index] += (position[index] - start) ** 2;
    });
  }
  return sums.map((sum) => sum / kept);
}

function expectedSquares(spec: WalkSpec, steps: Float64Array): Float64Array | undefined {
  const sums = new Float64Array(steps.length);
  for (let axis = 0; axis < spec.dimensions; axis++) {
    const theory = walkTheory(spec, axis);
    if (!theory) return undefined;
    steps.forEach(
      (step, index) =>
        (sums[index] += theory.variance(step) + (theory.mean(step) - onAxis(spec.initial, axis)) ** 2),
    );
  }
  return sums;
}

function regimeOf({ slope, rSquared }: Line): string {
  if (!(rSquared > 0.95)) return 'No power law';
  if (Math.abs(slope - 1) < 0.15) return 'Diffusive';
  if (Math.abs(slope - 2) < 0.15) return 'Ballistic';
  return slope < 1 ? 'Subdiffusive' : 'Superdiffusive';
}

/** Mean squared displacement from the start, averaged over walks, with the power law that fits it best. */
export function displacement(result: WalkResult, _: Query, context: TaskContext): Figure {
  const { spec, length } = result;
  const x = spreadSteps(length, maxSteps, 'log');
  const measured = meanSquares(result, x, context);
  const powerLaw = (y: Float64Array): Line => fitLine(x.map(Math.log), y.map(Math.log));
  const fit = powerLaw(measured);
  const expected = expectedSquares(spec, x);
  const isFinite = expected?.every(Number.isFinite);
  const label = runLabel(spec, spec.dimensions === 1 && result.ensemble ? spec.walks : result.kept);
  const exponent = ({ slope }: Line): string => formatFixed(slope, 2);

  const layers: Layer[] = [{ kind: 'points', x, y: measured, label }];
  if (Number.isFinite(fit.slope)) {
    const y = x.map((step) => Math.exp(fit.intercept + fit.slope * Math.log(step)));
    layers.push({ kind: 'line', x, y, ink: 1, label: `Fit, exponent ${exponent(fit)}` });
  }
  if (expected && isFinite) layers.push({ kind: 'line', x, y: expected, label: 'Theory', ...theoryLook });
  const power = 2 * (modelOf(spec.model).spreadExponent?.(settingsOf(spec)[0]) ?? NaN);
  const limit = Number.isFinite(power) ? `${formatFixed(power, 2)} for long walks` : undefined;
  if (limit) {
    // Theory gives the slope alone, so the line is laid through the middle point.
    const middle = x.length >> 1;
    const y = x.map((step) => measured[middle] * (step / x[middle]) ** power);
    layers.push({ kind: 'line', x, y, label: `Theory: slope ${limit}`, ...theoryLook });
  }
  return {
    panels: [
      {
        key: 'displacement',
        description: `Mean squared displacement against step on log axes, with fitted exponent ${exponent(fit)}: ${label}.`,
        x: { ...stepAxis, scale: 'log' },
        y: { label: 'Mean squared displacement', scale: 'log' },
        layers,
        notes:
          isFinite === false
            ? [
                'In theory this is infinite: the largest jump in the sample decides it, and the fit means little.',
              ]
            : [],
      },
    ],
    facts: [
      {
        label: 'Exponent',
        value: exponent(fit),
        detail: expected && isFinite ? `theory ${exponent(powerLaw(expected))}` : limit && `theory ${limit}`,
      },
      { label: 'R²', value: formatFixed(fit.rSquared, 3) },
      { label: 'Spreading', value: isFinite === false ? 'No finite variance' : regimeOf(fit) },
    ],
  };
}
