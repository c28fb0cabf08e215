import type { ReactElement } from 'react';
import { Segmented } from '../../../renderer/kit/controls.tsx';
import { Stats } from '../../../renderer/kit/stats.tsx';
import { Picture } from './picture.tsx';
import { useFigure, type TabProps } from './use-figure.ts';
import { useZoom } from './use-zoom.ts';
import { AxisPicker, LogSwitch, PictureBar } from './view-controls.tsx';

interface StatisticTabProps {
  readonly tab: TabProps;
  readonly kind: 'ensemble' | 'ends' | 'displacement';
}

const measures = [
  { value: 'end', label: 'End point' },
  { value: 'max', label: 'Highest point' },
  { value: 'above', label: 'Time above start' },
] as const;

/** One chart over all the walks, under its headline figures. */
export function StatisticTab({ tab, kind }: StatisticTabProps): ReactElement {
  const { axis, log, measure } = tab.looks;
  const hasOptions = kind !== 'displacement';
  const shown = useFigure(tab, kind, hasOptions ? { axis, log, measure } : {});
  const zoom = useZoom(`${tab.run.id} ${axis} ${log} ${measure}`);
  return (
    <>
      <div className="headline">
        <Stats items={shown.figure?.facts ?? []} />
        <PictureBar tab={tab}>
          {hasOptions && tab.run.spec.output === 'table' && <AxisPicker tab={tab} />}
          {hasOptions && <LogSwitch tab={tab} />}
        </PictureBar>
      </div>
      <Picture shown={shown} screen={tab.screen} chartProps={zoom.chartProps} />
      {kind === 'ends' && (
        <div className="toolbar under-picture">
          <Segmented
            label="Histogram of"
            options={measures}
            value={measure}
            onChange={(next) => tab.setView({ measure: next })}
          />
        </div>
      )}
    </>
  );
}
