import { formatCount, formatFixed, formatPercent } from '../../numbers/format.ts';
import { columnsOf, pathStatistic, type Statistic } from '../columns.ts';
import { modelOf } from '../models.ts';
import { axisNames, yAxis } from '../result.ts';
import type { WalkSpec } from '../spec.ts';
import type { Track } from './blocks.ts';

export const statisticLabels: Readonly<Record<Statistic, string>> = {
  step: 'Step size',
  cum_sum: 'Running sum',
  cum_prod: 'Running product',
  cum_min: 'Minimum of the steps',
  cum_max: 'Maximum of the steps',
  cum_mean: 'Mean of the steps',
  path_min: 'Running minimum',
  path_max: 'Running maximum',
  drawdown: 'Drawdown',
  quadratic_variation: 'Quadratic variation',
};

export const stepAxis = { label: 'Step', format: 'integer' } as const;

/** The index of the axis with this name, or else of y. */
export function axisIndex(spec: WalkSpec, name: string): number {
  const index = axisNames(spec.dimensions).findIndex((candidate) => candidate === name);
  return index < 0 ? yAxis(spec) : index;
}

export function trackLabel(spec: WalkSpec, { statistic, axis }: Track): string {
  const label = statistic === pathStatistic(spec) ? 'Position' : statisticLabels[statistic];
  return spec.dimensions === 1 ? label : `${label}, ${axisNames(spec.dimensions)[axis]}`;
}

const otherColumnLabels: Readonly<Record<string, string>> = {
  walk_number: 'Walk',
  step_number: 'Step',
  position: 'Position',
  probability: 'Probability',
  mean: 'Mean',
  sd: 'SD',
};

/** A column of the table in the user's words: `cum_sum_y` is "Position", and `q0.025` is "2.5%". */
export function columnLabel(spec: WalkSpec, name: string): string {
  const column = columnsOf(spec).find((candidate) => candidate.name === name);
  if (column) return trackLabel(spec, column);
  return (
    otherColumnLabels[name] ?? name.replace(/^q(.*)/, (_, share: string) => formatPercent(Number(share)))
  );
}

export const walkLabel = (spec: WalkSpec, walk: number): string =>
  `Walk ${formatFixed(spec.firstWalk + walk + 1, 0)}`;

/** "Normal, 25 walks", or "Normal, first 100 of 5,000 walks". */
export function runLabel({ model, walks }: WalkSpec, shown = walks): string {
  return `${modelOf(model).label}, ${shown < walks ? `first ${formatFixed(shown, 0)} of ` : ''}${formatCount(walks, 'walk')}`;
}
