import { useMemo, type ReactElement } from 'react';
import { number, optional } from '../../../engine/spec/fields.ts';
import { ValueInput } from '../../../renderer/form/value-input.tsx';
import { Labelled, Segmented, Switch } from '../../../renderer/kit/controls.tsx';
import { Stats } from '../../../renderer/kit/stats.tsx';
import { Picture } from './picture.tsx';
import { useFigure, type TabProps } from './use-figure.ts';
import { AxisPicker, PictureBar } from './view-controls.tsx';

const barrierField = optional(number({ label: 'Barrier', help: '' }));
const targets = [
  { value: 'barrier', label: 'Barrier' },
  { value: 'return', label: 'Return' },
] as const;

export function PassageTab({ tab }: { readonly tab: TabProps }): ReactElement {
  const { looks, setView } = tab;
  const { axis, barrier, target, cumulative } = looks;
  const shown = useFigure(tab, 'passage', { axis, barrier, target, cumulative });
  const { figure } = shown;
  const moveBarrier = (at: unknown): void => setView({ barrier: typeof at === 'number' ? at : null });

  // The barrier line follows the pointer at once; the passage times update when they arrive.
  const plots = useMemo(
    () =>
      figure?.panels.map((panel) => ({
        ...panel,
        layers: panel.layers.map((layer) =>
          layer.kind === 'rule' && layer.draggable ? { ...layer, at: barrier ?? layer.at } : layer,
        ),
      })),
    [figure, barrier],
  );
  return (
    <>
      <div className="headline">
        <Stats items={figure?.facts ?? []} />
        <PictureBar tab={tab} />
      </div>
      <Picture
        shown={shown}
        screen={tab.screen}
        plots={plots}
        chartProps={() => ({ onRuleMove: moveBarrier })}
      />
      <div className="toolbar under-picture">
        <Segmented
          label="Passage to"
          options={targets}
          value={target}
          onChange={(next) => setView({ target: next })}
        />
        {target === 'barrier' && (
          <>
            <Labelled label="Level">
              <ValueInput field={barrierField} value={barrier ?? figure?.barrier} onChange={moveBarrier} />
            </Labelled>
            <AxisPicker tab={tab} />
            <Labelled label="Cumulative">
              <Switch value={cumulative} onChange={(next) => setView({ cumulative: next })} />
            </Labelled>
          </>
        )}
      </div>
    </>
  );
}
