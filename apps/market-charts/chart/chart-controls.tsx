import type { ReactElement } from 'react';
import type { ChartType } from '../../../engine/series/figures/chart-options.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { Labelled, Segmented, Switch } from '../../../renderer/kit/controls.tsx';
import type { MarketStudio, MarketView } from '../state.ts';

const chartTypes = [
  { value: 'candlestick', label: 'Candles' },
  { value: 'bar', label: 'OHLC' },
  { value: 'line', label: 'Line' },
  { value: 'area', label: 'Area' },
] as const;

const typesFor = (quote: Quote | undefined) => chartTypes.slice(quote?.hasRanges === false ? 2 : 0);

/** The chosen type, where the stock can be drawn that way. */
export function chartTypeFor({ chartType }: MarketView, quote: Quote | undefined): ChartType {
  const types = typesFor(quote);
  return (types.find(({ value }) => value === chartType) ?? types[0]).value;
}

export function ChartTypeChoice({
  studio,
  quote,
}: {
  readonly studio: MarketStudio;
  readonly quote?: Quote;
}): ReactElement {
  return (
    <Segmented<ChartType>
      label="Chart type"
      options={typesFor(quote)}
      value={chartTypeFor(studio.view, quote)}
      onChange={(chartType) => studio.setView({ chartType })}
    />
  );
}

export function LogScaleSwitch({ studio }: { readonly studio: MarketStudio }): ReactElement {
  return (
    <Labelled label="Log scale">
      <Switch value={studio.view.logScale} onChange={(logScale) => studio.setView({ logScale })} />
    </Labelled>
  );
}
