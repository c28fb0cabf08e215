import type { ReactElement } from 'react';
import type { ChartQuery } from '../../../engine/grid/views/charts.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { Placeholder } from '../../../renderer/kit/notice.tsx';
import { useView, type GridRun } from '../state.ts';

export function RunChart({
  run,
  ...query
}: Partial<ChartQuery> & Pick<ChartQuery, 'chart'> & { readonly run: GridRun }): ReactElement {
  const { data, error, run: drawn } = useView(run, 'chart', query);
  if (error) {
    return (
      <Placeholder title="This chart could not be drawn">
        <p>{error.message}</p>
      </Placeholder>
    );
  }
  return (
    <div className="fill run-chart" data-stale={drawn !== run}>
      {data && <Chart plot={data} />}
    </div>
  );
}
