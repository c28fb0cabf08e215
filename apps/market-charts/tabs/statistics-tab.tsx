import type { ReactNode } from 'react';
import { truncate } from '../../../engine/figures/text-metrics.ts';
import { formatChange, formatNumber, formatPercent } from '../../../engine/numbers/format.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { Placeholder } from '../../../renderer/kit/notice.tsx';
import { Stats } from '../../../renderer/kit/stats.tsx';
import { useView, type MarketStudio } from '../state.ts';

const minReturns = 4;

export function StatisticsTab({
  studio,
  stock,
}: {
  readonly studio: MarketStudio;
  readonly stock: number;
}): ReactNode {
  const { data, error } = useView(studio.run.finished, 'statistics', { stock });
  if (error) return <Placeholder title={error.message} />;
  if (!data) return null;
  if (data.returnCount < minReturns) {
    return (
      <Placeholder title="Too few bars">
        <p>Statistics of returns need at least {minReturns + 1} bars.</p>
      </Placeholder>
    );
  }
  return (
    <div className="return-statistics" role="region" aria-label={`Statistics of ${data.symbol}`} tabIndex={0}>
      <Stats
        items={[
          { label: `Change of ${truncate(data.symbol, 12, 90)}`, value: formatChange(data.change) },
          { label: 'Volatility', value: formatPercent(data.yearlyVolatility), detail: 'a year' },
          { label: 'Largest drawdown', value: formatChange(data.largestDrawdown) },

          { label: 'Worst bar', value: formatChange(data.worst) },
          { label: 'Skewness', value: formatNumber(data.skewness, 2) },
          { label: 'Kurtosis', value: formatNumber(data.kurtosis, 3), detail: 'normal: 3' },
        ]}
      />
      <div className="statistics-plots">
        {data.plots.map((plot) => (
          <div key={plot.title} className="fill">
            <Chart plot={plot} />
          </div>
        ))}
      </div>
    </div>
  );
}
