import type { ReactElement } from 'react';
import { pathStatistics, type PathStatistic } from '../../../engine/walks/path-statistics.ts';
import { statisticLabels } from '../../../engine/walks/views/wording.ts';
import { FieldRow } from '../../../renderer/form/field-control.tsx';
import { useBinding } from '../../../renderer/form/form.tsx';
import { Switch } from '../../../renderer/kit/controls.tsx';

const helps: Readonly<Record<PathStatistic, string>> = {
  path_min: 'The lowest point so far, the start included.',
  path_max: 'The highest point so far, the start included.',
  drawdown: 'How far the walk is below its highest point so far.',
  quadratic_variation: 'The sum of the squared moves so far.',
};

/** A switch for each statistic of the path that the table and its exports can hold. */
export function ExtraColumns(): ReactElement[] {
  const { value, error, onChange } = useBinding('columns', 'Extra columns');
  const chosen = pathStatistics.filter((name) => String(value).includes(name));
  const set = (name: PathStatistic, isOn: boolean): void => {
    const next = pathStatistics.filter((other) => (other === name ? isOn : chosen.includes(other)));
    onChange(next.length > 0 ? next : undefined);
  };
  return pathStatistics.map((name) => (
    <FieldRow
      key={name}
      label={statisticLabels[name]}
      help={helps[name]}
      error={name === (chosen[0] ?? pathStatistics[0]) ? error : undefined}
    >
      {(ties) => <Switch {...ties} value={chosen.includes(name)} onChange={(isOn) => set(name, isOn)} />}
    </FieldRow>
  ));
}
