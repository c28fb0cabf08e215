import type { ReactElement } from 'react';
import type { ChartQuery } from '../../../engine/grid/views/charts.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { useView, type GridRun } from '../state.ts';

export function RunChart({
  run,
  ...query
}: Partial<ChartQuery> & Pick<ChartQuery, 'chart'> & { readonly run: GridRun }): ReactElement {
  const { data } = useView(run, 'chart', query);
  return <div className="fill">{data && <Chart plot={data} />}</div>;
}
