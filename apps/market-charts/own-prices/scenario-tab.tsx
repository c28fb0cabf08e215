import type { ReactElement } from 'react';
import type { presentation } from '../../../engine/scenario/views/presentation.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { Notice, Placeholder } from '../../../renderer/kit/notice.tsx';
import { viewClient } from '../../../renderer/studio/views.ts';
import { Pending } from './pending.tsx';
import { RiskTable } from './risk-table.tsx';
import type { Scenario } from './use-scenario.ts';

const { useView } = viewClient<typeof presentation.views>();

export function ScenarioTab({ scenario: { run, error } }: { readonly scenario: Scenario }): ReactElement {
  const { data, error: viewError } = useView(run.finished, 'outlook', {});
  if (!data && (run.state === 'waiting' || run.state === 'cancelled')) {
    return (
      <Placeholder title="No scenario yet">
        <p>Press Run, below, to start it.</p>
      </Placeholder>
    );
  }
  if (!data) return <Pending doing="Simulating…" failure="No scenario" error={error ?? viewError} />;
  return (
    <div className="scenario" tabIndex={0} role="group" aria-label="Scenario">
      {error && <Notice tone="error">{error.message}</Notice>}
      <div className="scenario-charts">
        {[data.fan, data.endPrice, data.drawdown].map((plot, at) => (
          <div key={at}>
            <Chart plot={plot} />
          </div>
        ))}
      </div>
      <RiskTable {...data} />
      <p className="field-help">
        These are simulations, not forecasts. ± is the Monte Carlo error alone, at 95%.
      </p>
    </div>
  );
}
