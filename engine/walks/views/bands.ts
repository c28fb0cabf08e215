import { ensembleTask, runEnsemble, type Ensemble, type PathProducer } from '../../ensemble/ensemble.ts';
import type { Layer } from '../../figures/plot.ts';
import { runHere, type TaskContext } from '../../job/plan.ts';
import { formatNumber } from '../../numbers/format.ts';
import type { Theory } from '../model.ts';
import { onAxis } from '../per-axis.ts';
import { yAxis, type WalkResult } from '../result.ts';
import { walkTheory } from '../theory.ts';
import { blockReader, pathTracks, readAt, spreadSteps } from './blocks.ts';
import { theoryLook, type Fact, type Figure } from './figure.ts';
import type { Query } from './query.ts';
import { wallRules } from './wall-layers.ts';
import { axisIndex, runLabel, stepAxis, trackLabel } from './wording.ts';

const maxSteps = 400;
/** The normal quantile that matches the outer band. */
const spreadInSd = 1.96;

const ofProducer = ensembleTask('walks.heldBands', (producer: PathProducer) => producer);

/** The statistics at `steps`, and the index in them of the nth of those steps. */
function statisticsAt(
  result: WalkResult,
  axis: number,
  steps: Float64Array,
  context: TaskContext,
): [Ensemble, (nth: number) => number] {
  if (result.ensemble) return [result.ensemble.bands, (nth) => steps[nth] - 1];
  const read = blockReader(result, [pathTracks(result)[axis]], context);
  const producer: PathProducer = { fill: (walk, out) => readAt(read, walk, steps, [out]) };
  const plan = runEnsemble(ofProducer, producer, { paths: result.kept, steps: steps.length });
  return [runHere(plan, context).ensemble, (nth) => nth];
}

function theoryLayers(theory: Theory | undefined, x: Float64Array, hasWalls: boolean): Layer[] {
  const last = x[x.length - 1];
  if (!theory || !Number.isFinite(theory.mean(last))) return [];
  const mean = x.map((step) => theory.mean(step));
  const centre: Layer = { kind: 'line', x, y: mean, label: 'Theory: mean', ...theoryLook };
  // Between walls the law is far from normal, and its sd says little of the quantiles.
  if (hasWalls || !Number.isFinite(theory.variance(last))) return [centre];
  const sd = x.map((step) => Math.sqrt(theory.variance(step)));
  const edge = (side: number): Layer => ({
    kind: 'line',
    x,
    y: mean.map((value, index) => value + side * spreadInSd * sd[index]),
    label: `Theory: mean ± ${spreadInSd} sd`,
    ...theoryLook,
    ink: 'muted',
  });
  return [centre, edge(1), edge(-1)];
}

function theoryNotes(theory: Theory | undefined, step: number): string[] {
  if (!theory) return ['No formula gives the mean and spread of this walk.'];
  if (!Number.isFinite(theory.mean(step)))
    return ['In theory there is no finite mean or variance: only the quantiles settle down.'];
  return Number.isFinite(theory.variance(step)) ? [] : ['In theory the variance is not finite.'];
}

/** A measured value with what theory expects beside it. */
export function againstTheory(label: string, value: number, expected: number | undefined): Fact {
  const detail = Number.isFinite(expected) ? `theory ${formatNumber(expected ?? NaN)}` : 'none in theory';
  return { label, value: formatNumber(value), detail: expected === undefined ? undefined : detail };
}

/** An ensemble keeps its statistics on y alone. */
export const measuredAxis = ({ spec, ensemble }: WalkResult, query: Query): number =>
  ensemble ? yAxis(spec) : axisIndex(spec, query.axis);

export function bands(result: WalkResult, query: Query, context: TaskContext): Figure {
  const { spec, length } = result;
  const axis = measuredAxis(result, query);
  const steps = spreadSteps(length, maxSteps);
  const [{ mean, sd, quantiles }, indexOf] = statisticsAt(result, axis, steps, context);
  const x = Float64Array.of(0, ...steps);
  const along = (values: Float64Array): Float64Array =>
    x.map((_, at) => (at === 0 ? onAxis(spec.initial, axis) : values[indexOf(at - 1)]));
  const band = (label: string, low: Float64Array, high: Float64Array, opacity: number): Layer => ({
    kind: 'band',
    x,
    low: along(low),
    high: along(high),
    label,
    opacity,
  });

  const theory = walkTheory(spec, axis);
  // If the distribution has no mean, the sample mean fluctuates by more than the width of the bands.
  const hasMean = !theory || Number.isFinite(theory.mean(length));
  const layers: Layer[] = [
    band('Middle 95%', quantiles['0.025'], quantiles['0.975'], 0.16),
    band('Middle 50%', quantiles['0.25'], quantiles['0.75'], 0.3),
    { kind: 'line', x, y: along(quantiles['0.5']), label: 'Median' },
    ...(hasMean ? [{ kind: 'line', x, y: along(mean), label: 'Mean', ink: 1, width: 2 } as const] : []),
    ...theoryLayers(theory, x, Boolean(spec.walls)),
    ...wallRules(spec, axis, 'y'),
  ];
  const label = trackLabel(spec, pathTracks(result)[axis]);
  const last = indexOf(steps.length - 1);
  return {
    panels: [
      {
        key: 'bands',
        description: `Quantile bands of position against step, with theory: ${runLabel(spec, result.ensemble ? spec.walks : result.kept)}.`,
        x: stepAxis,
        y: { label, scale: query.log ? 'log' : 'linear' },
        layers,
        notes: theoryNotes(theory, length),
      },
    ],
    facts: [
      againstTheory('Final mean', mean[last], theory?.mean(length)),
      againstTheory('Final sd', sd[last], theory && Math.sqrt(theory.variance(length))),
      { label: 'Final median', value: formatNumber(quantiles['0.5'][last]) },
    ],
  };
}
