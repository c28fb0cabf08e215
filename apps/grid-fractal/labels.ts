import type { GridStatistics } from '../../engine/grid/analysis/statistics.ts';
import type { Option } from '../../renderer/kit/controls.tsx';

export const endingLabels: Record<keyof GridStatistics['terminationReasons'], string> = {
  blackNeighbor: 'Stuck',
  touchedBlack: 'Stepped on a black cell',
  hitBoundary: 'Left the grid',
  maxSteps: 'Reached the step limit',
  startedOnBlack: 'Started on a black cell',
};

export const optionsFrom = <Key extends string>(labels: Readonly<Record<Key, string>>): Option<Key>[] =>
  (Object.keys(labels) as Key[]).map((value) => ({ value, label: labels[value] }));
