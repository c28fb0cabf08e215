import { useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import { formatTime } from '../../../engine/figures/time-ticks.ts';
import { clamp } from '../../../engine/numbers/clamp.ts';
import { formatPrice } from '../../../engine/numbers/format.ts';
import type { ChartType } from '../../../engine/series/figures/chart-options.ts';
import type { Marker } from '../../../engine/series/figures/markers.ts';
import type { Candles } from '../../../engine/series/views/candles.ts';
import { useTheme } from '../../../renderer/chart/use-display.ts';
import { usePresentation } from '../../../renderer/kit/presentation.ts';
import type { BarRange } from './bar-range.ts';
import { CandleCanvas } from './candle-canvas.ts';
import { CandleLegend } from './candle-legend.tsx';
import { useBarGestures, type BarGestures } from './use-bar-gestures.ts';

interface PriceChartProps {
  readonly symbol: string;
  readonly candles: Candles;
  readonly range: BarRange;
  readonly type: ChartType;
  readonly logScale: boolean;
  /** The file gives one price for each bar. */
  readonly isCloseOnly?: boolean;
  readonly markers?: readonly Marker[];
  /** Left out, the chart stays where it is put. */
  readonly gestures?: BarGestures;
}

const none: readonly never[] = [];

export function PriceChart(props: PriceChartProps): ReactElement {
  const { symbol, candles, range, type, logScale, isCloseOnly = false, markers = none, gestures } = props;
  const host = useRef<HTMLDivElement>(null);
  const canvas = useRef<CandleCanvas>(undefined);
  const theme = useTheme();
  const [pointed, setPointed] = useState<number>();
  const [from, to] = range.map((bar) => (bar - candles.from) / candles.stride);

  useLayoutEffect(() => {
    if (!host.current) return;
    const made = (canvas.current = new CandleCanvas(host.current, type, theme, setPointed));
    return () => made.remove();
  }, [type, theme]);
  useLayoutEffect(
    () => canvas.current?.draw(candles, markers, logScale),
    [type, theme, candles, markers, logScale],
  );
  useLayoutEffect(() => canvas.current?.show(from, to), [type, theme, candles, markers, logScale, from, to]);
  const { chartScale } = usePresentation();
  useLayoutEffect(() => canvas.current?.scaleText(chartScale), [type, theme, chartScale]);
  const handlers = useBarGestures(host, () => canvas.current?.plotWidth || 1, gestures);

  const { time, close } = candles.bars;
  const within = (candle: number): number => clamp(Math.round(candle), 0, time.length - 1);
  const at = (candle: number): string =>
    `${formatPrice(close[within(candle)])} on ${formatTime(time[within(candle)])}`;
  const keys = gestures ? ' Plus and minus zoom, the arrow keys pan, and 0 shows all.' : '';
  return (
    <div className="price-chart">
      <CandleLegend {...{ candles, theme, isCloseOnly }} index={within(pointed ?? Math.ceil(to) - 1)} />
      <div
        ref={host}
        className="candle-canvas"
        role="figure"
        aria-label={`Chart of ${symbol}, from ${at(Math.floor(from))} to ${at(Math.ceil(to) - 1)}.${keys}`}
        tabIndex={gestures && 0}
        {...handlers}
      />
    </div>
  );
}
