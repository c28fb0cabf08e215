import type { ReactElement } from 'react';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { Segmented } from '../../../renderer/kit/controls.tsx';
import { Toolbar } from '../../../renderer/kit/view-tabs.tsx';
import { LogScaleSwitch } from '../chart/chart-controls.tsx';
import { useView, type MarketStudio } from '../state.ts';

const modes = [
  { value: 'normalized', label: 'Rebased to 100' },
  { value: 'price', label: 'Prices' },
] as const;

export function CompareTab({ studio }: { readonly studio: MarketStudio }): ReactElement {
  const { comparison: mode, logScale } = studio.view;
  const { data: plot } = useView(studio.run.finished, 'comparison', { mode, logScale });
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
      <div className="fill">{plot && <Chart plot={plot} zoom="x" />}</div>
    </>
  );
}
