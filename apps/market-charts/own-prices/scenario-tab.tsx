import type { ReactElement } from 'react';
import type { presentation } from '../../../engine/scenario/views/presentation.ts';
import { scenarioSeries, scenarioTitle } from '../../../engine/scenario/views/title.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { Placeholder } from '../../../renderer/kit/notice.tsx';
import { viewClient } from '../../../renderer/studio/views.ts';
import { Result } from '../result.tsx';
import { useView as useMarketView, type MarketStudio } from '../state.ts';
import { Pending } from './pending.tsx';
import { RiskTable } from './risk-table.tsx';
import type { Scenario } from './use-scenario.ts';

const { useView } = viewClient<typeof presentation.views>();

interface ScenarioTabProps {
  readonly studio: MarketStudio;
  readonly scenario: Scenario;
}

export function ScenarioTab({ studio, scenario }: ScenarioTabProps): ReactElement {
  const { run, error } = scenario;
  const { data, error: viewError, isPending } = useView(run.finished, 'outlook', {});
  const imported = studio.run.finished?.spec.type === 'prices' ? studio.run.finished : undefined;
  const { data: report } = useMarketView(imported, 'importReport', {});
  // Doubts about the prices stand above the tabs already, each with its button.
  const isShownAbove = (note: string): boolean =>
    report?.findings.some(({ text }) => note.startsWith(text)) ?? false;
  if (!data && (run.state === 'waiting' || run.state === 'cancelled')) {
    return (
      <Placeholder title="No scenario yet">
        <p>Press Run, below, to start it.</p>
      </Placeholder>
    );
  }
  if (!data) return <Pending doing="Simulating…" failure="No scenario" error={error ?? viewError} />;
  return (
    <Result
      series={scenarioSeries(data.spec)}
      runs={[studio.run, run]}
      error={error ?? viewError}
      isPending={isPending || scenario.isPending}
    >
      <div className="scenario" tabIndex={0} role="group" aria-label="Scenario">
        <h2 className="result-title truncate">{scenarioTitle(data.spec)}</h2>
        <div className="scenario-charts">
          {[data.fan, data.endPrice, data.drawdown].map((plot, at) => (
            <div key={at}>
              <Chart plot={plot} />
            </div>
          ))}
        </div>
        <RiskTable {...data} notes={data.notes.filter((note) => !isShownAbove(note))} />
        <p className="field-help">
          These are simulations, not forecasts. ± is the Monte Carlo error alone, at 95%.
        </p>
      </div>
    </Result>
  );
}
