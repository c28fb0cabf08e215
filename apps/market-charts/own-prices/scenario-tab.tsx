import { useImperativeHandle, type ReactElement } from 'react';
import { scenarioFields } from '../../../engine/scenario/spec.ts';
import type { presentation } from '../../../engine/scenario/views/presentation.ts';
import { scenarioSeries, scenarioTitle } from '../../../engine/scenario/views/title.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { settingsText } from '../../../renderer/form/settings-text.ts';
import { Placeholder } from '../../../renderer/kit/notice.tsx';
import { viewClient } from '../../../renderer/studio/views.ts';
import type { Pictured } from '../exports.ts';
import { Result } from '../result.tsx';
import { statsText, type TabSheet } from '../sheet.ts';
import { useView as useMarketView, type MarketStudio } from '../state.ts';
import { Pending } from './pending.tsx';
import { figureGroups, RiskTable } from './risk-table.tsx';
import type { Scenario } from './use-scenario.ts';

const { useView } = viewClient<typeof presentation.views>();

const caveat = 'These are simulations, not forecasts. ± is the Monte Carlo error alone, at 95%.';

function sheetOf(outlook: ReturnType<typeof presentation.views.outlook>): TabSheet {
  const { spec, fan, endPrice, drawdown } = outlook;
  const { drift, uncertainDrift, volatility, steps, paths, seed } = scenarioFields;
  return {
    heading: {
      title: scenarioTitle(spec),
      subtitle: settingsText({ drift, uncertainDrift, volatility, steps, paths, seed }, spec).join(' · '),
      details: [
        ...figureGroups(outlook).flatMap(({ figures, notes }) => [statsText(figures), ...notes]),
        caveat,
      ],
    },
    plots: [fan, endPrice, drawdown],
    height: 840,
    spec,
  };
}

interface ScenarioTabProps extends Pictured {
  readonly studio: MarketStudio;
  readonly scenario: Scenario;
}

export function ScenarioTab({ studio, scenario, onScreen }: ScenarioTabProps): ReactElement {
  const { run, error } = scenario;
  const { data, error: viewError, isPending } = useView(run.finished, 'outlook', {});
  const imported = studio.run.finished?.spec.type === 'prices' ? studio.run.finished : undefined;
  const { data: report } = useMarketView(imported, 'importReport', {});
  // Doubts about the prices stand above the tabs already, each with its button.
  const isShownAbove = (note: string): boolean =>
    report?.findings.some(({ text }) => note.startsWith(text)) ?? false;
  useImperativeHandle(onScreen, () => ({ sheet: () => data && sheetOf(data) }));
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
        <h2 className="result-title">{scenarioTitle(data.spec)}</h2>
        <div className="scenario-charts">
          {[data.fan, data.endPrice, data.drawdown].map((plot, at) => (
            <div key={at}>
              <Chart plot={plot} />
            </div>
          ))}
        </div>
        <RiskTable {...data} notes={data.notes.filter((note) => !isShownAbove(note))} />
        <p className="field-help">{caveat}</p>
      </div>
    </Result>
  );
}
