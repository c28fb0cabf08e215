import { Pin, PinOff } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { axisNames } from '../../../engine/walks/result.ts';
import { timeStepOf } from '../../../engine/walks/time-step.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import { Labelled, Segmented, Switch } from '../../../renderer/kit/controls.tsx';
import { Toolbar } from '../../../renderer/kit/view-tabs.tsx';
import { timedFigures, type TabProps } from './use-figure.ts';

/** A picture's own controls, and the pin that all pictures share. */
export function PictureBar({
  tab,
  children,
}: {
  readonly tab: TabProps;
  readonly children?: ReactNode;
}): ReactElement {
  const { run, pinned, looks, setView } = tab;
  const toggle = (): void =>
    setView({ pinned: pinned ? null : { spec: run.spec, dataId: run.dataId } }, { isWork: true });
  return (
    <Toolbar>
      {children}
      {timedFigures.some((name) => name === looks.tab) && timeStepOf(run.spec) !== undefined && (
        <Labelled label="Time">
          <Switch value={looks.time} onChange={(time) => setView({ time })} />
        </Labelled>
      )}
      <Button
        className="pin"
        aria-label={pinned ? 'Unpin' : 'Pin'}
        icon={pinned ? PinOff : Pin}
        title={pinned ? 'Stop comparing' : 'Keep this run in grey, to compare the next with it'}
        onClick={toggle}
      >
        <span>{pinned ? 'Unpin' : 'Pin'}</span>
      </Button>
    </Toolbar>
  );
}

export function AxisPicker({
  tab: { run, looks, setView },
  offersAll,
}: {
  readonly tab: TabProps;
  readonly offersAll?: boolean;
}): ReactNode {
  const names: readonly string[] = axisNames(run.spec.dimensions);
  if (names.length === 1) return null;
  const options = [
    ...(offersAll ? [{ value: 'all', label: 'All' }] : []),
    ...names.map((name) => ({ value: name, label: name })),
  ];
  const value = options.some((option) => option.value === looks.axis) ? looks.axis : 'y';
  return <Segmented label="Axis" options={options} value={value} onChange={(axis) => setView({ axis })} />;
}

export function LogSwitch({ tab: { looks, setView } }: { readonly tab: TabProps }): ReactElement {
  return (
    <Labelled label="Log">
      <Switch value={looks.log} onChange={(log) => setView({ log })} />
    </Labelled>
  );
}
