import type { ReactElement } from 'react';
import type { ChartQuery } from '../../../engine/grid/views/charts.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { useView, type GridRun } from '../studio.ts';

export function RunChart({ run, ...query }: ChartQuery & { readonly run: GridRun }): ReactElement {
  const { data } = useView(run, 'chart', query);
  return <div className="fill">{data && <Chart plot={data} />}</div>;
}
