import { useImperativeHandle, useMemo, useState, type ReactElement, type Ref } from 'react';
import { fitPlot } from '../../../engine/figures/extent.ts';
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
  // A zoom outlives an edit, unless that moves the dates from under it.
  const dates = useMemo(() => plot && String(fitPlot(plot).x), [plot]);
  const [zoom, setZoom] = useState<{ viewport?: Viewport; dates?: string }>({});
  const viewport = zoom.dates === dates ? zoom.viewport : undefined;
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
          {plot && (
            <Chart
              plot={plot}
              zoom="x"
              viewport={viewport}
              onViewport={(next) => setZoom({ viewport: next, dates })}
            />
          )}
        </div>
      </Result>
    </>
  );
}
