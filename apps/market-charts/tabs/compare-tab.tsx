import { useImperativeHandle, useState, type ReactElement, type Ref } from 'react';
import type { Viewport } from '../../../engine/figures/plot.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { Segmented } from '../../../renderer/kit/controls.tsx';
import { Toolbar } from '../../../renderer/kit/view-tabs.tsx';
import { LogScaleSwitch } from '../chart/chart-controls.tsx';
import type { OnScreen } from '../exports.ts';
import { Result } from '../result.tsx';
import { useView, type MarketStudio } from '../state.ts';

const modes = [
  { value: 'normalized', label: 'Rebased to 100' },
  { value: 'price', label: 'Prices' },
] as const;

interface CompareTabProps {
  readonly studio: MarketStudio;
  /** The name of the market. */
  readonly series: string;
  readonly onScreen: Ref<OnScreen>;
}

export function CompareTab({ studio, series, onScreen }: CompareTabProps): ReactElement {
  const { comparison: mode, logScale } = studio.view;
  const { data: plot, isPending } = useView(studio.run.finished, 'comparison', { mode, logScale });
  const [viewport, setViewport] = useState<Viewport>();
  useImperativeHandle(onScreen, () => ({ options: { timeRange: viewport?.x } }));
  return (
    <>
      <Toolbar>
        <Segmented
          label="Compare by"
          options={modes}
          value={mode}
          onChange={(comparison) => studio.setView({ comparison })}
        />
        <LogScaleSwitch studio={studio} />
      </Toolbar>
      <Result {...{ series, isPending }} runs={[studio.run]}>
        <div className="fill">
          {plot && <Chart plot={plot} zoom="x" viewport={viewport} onViewport={setViewport} />}
        </div>
      </Result>
    </>
  );
}
