import type { ReactElement } from 'react';
import { clamp } from '../../engine/numbers/clamp.ts';
import { StudioFrame } from '../../renderer/frame/studio-frame.tsx';
import { Placeholder } from '../../renderer/kit/notice.tsx';
import { ViewTabs } from '../../renderer/kit/view-tabs.tsx';
import { RunTable } from '../../renderer/studio/run-table.tsx';
import { exportsOf } from './exports.ts';
import { LiveTab } from './live/live-tab.tsx';
import { useFeedSwitch } from './live/use-feed-switch.ts';
import { FitTab } from './own-prices/fit-tab.tsx';
import { ImportPrices } from './own-prices/import-prices.tsx';
import { PricesPanel } from './own-prices/prices-panel.tsx';
import { ScenarioPanel } from './own-prices/scenario-panel.tsx';
import { ScenarioTab } from './own-prices/scenario-tab.tsx';
import { TestsTab } from './own-prices/tests-tab.tsx';
import { useScenario } from './own-prices/use-scenario.ts';
import { MarketPanel } from './panel/market-panel.tsx';
import { presets } from './presets.ts';
import { useView, type MarketStudio } from './state.ts';
import { CardsTab } from './tabs/cards-tab.tsx';
import { ChartTab } from './tabs/chart-tab.tsx';
import { CompareTab } from './tabs/compare-tab.tsx';
import { StatisticsTab } from './tabs/statistics-tab.tsx';

export function App({ studio }: { readonly studio: MarketStudio }): ReactElement {
  const { view, run } = studio;
  const { data: market } = useView(run.finished, 'quotes', {});
  const quotes = market?.quotes ?? [];
  const stock = clamp(view.stock, 0, market ? quotes.length - 1 : Infinity);
  const quote = quotes.at(stock);
  const isScenario = view.tab === 'scenario';
  const scenario = useScenario(studio, stock, isScenario);
  const feed = useFeedSwitch(studio);
  const isImported = studio.spec.type === 'prices';

  const marketTabs = [
    { id: 'compare', label: 'Compare', content: <CompareTab studio={studio} /> },
    { id: 'cards', label: 'Cards', content: market && <CardsTab studio={studio} {...market} /> },
    { id: 'live', label: 'Live', content: quote && <LiveTab {...{ studio, stock, quote, feed }} /> },
  ];
  const tabs = [
    { id: 'chart', label: 'Chart', content: <ChartTab {...{ studio, stock, quote }} /> },
    ...(isImported ? [] : marketTabs),
    { id: 'statistics', label: 'Statistics', content: <StatisticsTab {...{ studio, stock }} /> },
    { id: 'tests', label: 'Tests', content: <TestsTab {...{ studio, stock }} /> },
    { id: 'fit', label: 'Fit', content: <FitTab {...{ studio, stock }} /> },
    { id: 'scenario', label: 'Scenario', content: <ScenarioTab scenario={scenario} /> },
    { id: 'table', label: 'Table', content: run.finished && <RunTable run={run.finished} label="Bars" /> },
  ];
  const ownPanel = isImported ? (
    <PricesPanel studio={studio} />
  ) : (
    <MarketPanel studio={studio} quotes={quotes} total={market?.total ?? 0} />
  );

  return (
    <StudioFrame
      studio={studio}
      presets={presets}
      exports={exportsOf(view, isImported, quote)}
      shownRun={isScenario ? scenario.run : undefined}
      drawsNotes={isScenario || isImported}
      status={feed.url && <span className="truncate">Feed on {feed.url}</span>}
      panel={
        <>
          <ImportPrices studio={studio} />
          {isScenario ? <ScenarioPanel scenario={scenario} /> : ownPanel}
        </>
      }
    >
      {run.finished || run.state === 'running' ? (
        <ViewTabs tabs={tabs} selected={view.tab} onSelect={(tab) => studio.setView({ tab })} />
      ) : (
        <Placeholder title="No market yet">
          <p>{run.state === 'failed' ? 'Correct the marked setting, or choose a preset.' : 'Press Run.'}</p>
        </Placeholder>
      )}
    </StudioFrame>
  );
}
