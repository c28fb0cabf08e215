import { Maximize2, ZoomIn, ZoomOut } from 'lucide-react';
import { useImperativeHandle, useMemo, useRef, useState, type ReactElement, type Ref } from 'react';
import { markersFor } from '../../../engine/series/figures/markers.ts';
import { maxAverages } from '../../../engine/series/moving-average.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { useSize } from '../../../renderer/chart/use-display.ts';
import { IconButton } from '../../../renderer/kit/button.tsx';
import { Labelled } from '../../../renderer/kit/controls.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import { Toolbar } from '../../../renderer/kit/view-tabs.tsx';
import { pannedBars, windowFor, zoomedBars, type BarRange } from '../chart/bar-range.ts';

import { ChartTypeChoice, chartTypeFor, LogScaleSwitch } from '../chart/chart-controls.tsx';
import { markersOf } from '../chart/markers.ts';
import { PriceChart } from '../chart/price-chart.tsx';
import type { BarGestures } from '../chart/use-bar-gestures.ts';
import type { OnScreen } from '../exports.ts';
import { Result } from '../result.tsx';
import { useView, type MarketStudio } from '../state.ts';
import { StockHeading } from './stock-heading.tsx';

interface ChartTabProps {
  readonly studio: MarketStudio;
  readonly stock: number;
  readonly quote: Quote | undefined;
  readonly onScreen: Ref<OnScreen>;
}

const lengthsIn = (typed: string): number[] =>
  (typed.match(/\d+/g) ?? [])
    .map(Number)
    .filter((length) => length > 0 && Number.isSafeInteger(length))
    .slice(0, maxAverages);

export function ChartTab({ studio, stock, quote, onScreen }: ChartTabProps): ReactElement {
  const { view, run } = studio;
  const area = useRef<HTMLDivElement>(null);
  const width = useSize(area)?.width;
  /** A zoom outlives an edit or a change of stock, as long as there are as many bars. */
  const [zoom, setZoom] = useState<{ range: BarRange; count: number }>();
  const wanted = zoom?.count === quote?.barCount ? zoom?.range : undefined;
  const {
    data,
    error,
    isPending,
    query,
    run: drawn,
  } = useView(
    run.finished,
    'candles',
    width === undefined
      ? undefined
      : { stock, ...windowFor(wanted, width), averages: lengthsIn(view.averages) },
  );

  const count = data?.count ?? 0;
  const whole: BarRange = [0, count];
  const range = zoom?.count === count ? zoom.range : whole;
  const change = (step: (range: BarRange) => BarRange): void =>
    setZoom((old) => ({ range: step(old?.count === count ? old.range : whole), count }));
  const gestures: BarGestures = {
    pan: (share) => change((old) => pannedBars(old, share, count)),
    zoom: (factor, anchor) => change((old) => zoomedBars(old, factor, anchor, count)),
    reset: () => setZoom(undefined),
  };
  const events = useMemo(() => (drawn?.spec.type === 'market' ? markersOf(drawn.spec.events) : []), [drawn]);
  useImperativeHandle(onScreen, () => ({
    options: {
      barRange: data && [Math.floor(range[0]), Math.ceil(range[1])],
      averages: lengthsIn(view.averages),
      markers: events,
    },
  }));
  // A pan asks for more bars too, but leaves those on screen true.
  const isOutdated = error !== undefined || (isPending && (drawn !== run.finished || query?.stock !== stock));
  const symbol = data?.symbol ?? '';
  const markers = useMemo(() => markersFor(events, symbol), [events, symbol]);

  return (
    <>
      <Toolbar>
        <StockHeading quote={quote} />
        <div className="chart-tools">
          <ChartTypeChoice studio={studio} quote={quote} />
          <Labelled label="Averages">
            <input
              className="input averages"
              title="Up to four moving averages: their lengths in bars"
              placeholder="None"
              value={view.averages}
              onChange={({ target }) => studio.setView({ averages: target.value })}
            />
          </Labelled>
          <LogScaleSwitch studio={studio} />
          <div>
            <IconButton label="Zoom in" icon={ZoomIn} onClick={() => gestures.zoom(0.5, 1)} />
            <IconButton label="Zoom out" icon={ZoomOut} onClick={() => gestures.zoom(2, 1)} />
            <IconButton label="Show all" icon={Maximize2} onClick={gestures.reset} />
          </div>
        </div>
      </Toolbar>
      {error && <Notice tone="error">{error.message}</Notice>}
      <Result series={symbol} runs={[run]} isPending={isOutdated}>
        <div className="fill" ref={area}>
          {data && (
            <PriceChart
              {...{ symbol, range, markers, gestures }}
              candles={data}
              isCloseOnly={quote?.hasRanges === false}
              type={chartTypeFor(view, quote)}
              logScale={view.logScale}
            />
          )}
        </div>
      </Result>
    </>
  );
}
