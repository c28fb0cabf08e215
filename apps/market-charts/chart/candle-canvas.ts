import {
  AreaSeries,
  BarSeries,
  CandlestickSeries,
  createChart,
  createSeriesMarkers,
  CrosshairMode,
  HistogramSeries,
  LineSeries,
  PriceScaleMode,
  type IChartApi,
  type ISeriesApi,
  type ISeriesMarkersPluginApi,
  type SeriesType,
  type Time,
  type UTCTimestamp,
} from 'lightweight-charts';
import { inkColor, palettes, type Theme } from '../../../engine/figures/palette.ts';
import { fontFamily } from '../../../engine/figures/text-metrics.ts';
import { formatTime } from '../../../engine/figures/time-ticks.ts';
import { formatVolume } from '../../../engine/numbers/format.ts';
import type { ChartType } from '../../../engine/series/figures/chart-options.ts';
import { averageInks, isAverageDrawn } from '../../../engine/series/moving-average.ts';
import { isFalling } from '../../../engine/series/stock-returns.ts';
import type { Marker } from '../../../engine/series/figures/markers.ts';
import type { Candles } from '../../../engine/series/views/candles.ts';
import { seriesMarkers } from './markers.ts';
import { priceAxisOf } from './price-axis.ts';

export const averageColor = (index: number, theme: Theme): string => inkColor(averageInks[index], theme);

/** Keeps a stock of one or two bars from filling the screen with them. */
const minSlots = 10;
const fontSize = 11;
const narrowestAxis = 68;
const quiet = { priceLineVisible: false, lastValueVisible: false } as const;

function addPriceSeries(chart: IChartApi, type: ChartType, theme: Theme): ISeriesApi<SeriesType> {
  const { up, down, series } = palettes[theme];
  const [color] = series;
  const sided = { upColor: up, downColor: down };
  if (type === 'line') return chart.addSeries(LineSeries, { color, lineWidth: 2 });
  if (type === 'bar') return chart.addSeries(BarSeries, { ...sided, thinBars: false });
  if (type === 'area') {
    return chart.addSeries(AreaSeries, {
      lineColor: color,
      lineWidth: 2,
      topColor: `${color}55`,
      bottomColor: `${color}05`,
    });
  }
  return chart.addSeries(CandlestickSeries, {
    ...sided,
    wickUpColor: up,
    wickDownColor: down,
    borderVisible: false,
  });
}

/**
 * Draws candles over a volume pane with Lightweight Charts. The library's own panning and zooming are off: it
 * holds only a window of the bars, and would lose its place when that is swapped in the middle of a drag.
 */
export class CandleCanvas {
  readonly #chart: IChartApi;
  readonly #theme: Theme;
  readonly #price: ISeriesApi<SeriesType>;
  readonly #markers: ISeriesMarkersPluginApi<Time>;
  #volume: ISeriesApi<'Histogram'> | undefined;
  #labelLength = 0;
  readonly #averages: ISeriesApi<'Line'>[] = [];

  constructor(
    host: HTMLElement,
    type: ChartType,
    theme: Theme,
    onPoint: (candle: number | undefined) => void,
  ) {
    const { background, muted, grid, axis } = palettes[theme];
    const hair = { color: muted, labelBackgroundColor: theme === 'dark' ? axis : muted };
    this.#theme = theme;
    this.#chart = createChart(host, {
      autoSize: true,
      handleScroll: false,
      handleScale: false,
      layout: {
        background: { color: background },
        textColor: muted,
        fontFamily,
        fontSize,
        attributionLogo: true,
        panes: { separatorColor: grid, enableResize: false },
      },
      grid: { vertLines: { color: grid }, horzLines: { color: grid } },
      crosshair: { mode: CrosshairMode.Normal, vertLine: hair, horzLine: hair },
      rightPriceScale: {
        borderColor: grid,
        minimumWidth: narrowestAxis,
        entireTextOnly: true,
        tickMarkDensity: 4,
      },
      timeScale: {
        borderColor: grid,
        timeVisible: true,
        minBarSpacing: 0.001,
        shiftVisibleRangeOnNewBar: false,
        lockVisibleTimeRangeOnResize: true,
      },
      localization: {
        locale: 'en-US',
        timeFormatter: (time: Time) => `${formatTime(Math.round(Number(time) * 1000))} UTC`,
      },
    });
    this.#price = addPriceSeries(this.#chart, type, theme);
    this.#markers = createSeriesMarkers(this.#price);
    this.#chart.subscribeCrosshairMove(({ logical }) => onPoint(logical));
  }

  draw({ bars, averages, stride }: Candles, markers: readonly Marker[], logScale: boolean): void {
    const { toUnits, inDecades, format, formatTicks } = priceAxisOf(bars, logScale);
    const priceFormat = {
      type: 'custom',
      minMove: inDecades ? 1 : 1e-8,
      base: inDecades ? 1 : 1e8,
      formatter: format,
      tickmarksFormatter: formatTicks,
    } as const;
    const times = Array.from(bars.time, (time) => (time / 1000) as UTCTimestamp);
    const hasRanges = ['Candlestick', 'Bar'].includes(this.#price.seriesType());
    const lineOf = (values: Float64Array) =>
      times.map((time, i) => (Number.isNaN(values[i]) ? { time } : { time, value: toUnits(values[i]) }));
    const candleAt = (time: UTCTimestamp, i: number) => {
      const [open, high, low, close] = [bars.open, bars.high, bars.low, bars.close].map((column) =>
        toUnits(column[i]),
      );
      return { time, open, high, low, close };
    };

    // New bars are out of sight until `show`. An axis that narrowed meanwhile would resize every canvas twice.
    const labelLength = format(toUnits(bars.close[bars.close.length - 1])).length;
    const heldWidth = labelLength === this.#labelLength ? this.#price.priceScale().width() : 0;
    this.#labelLength = labelLength;
    this.#chart.applyOptions({ rightPriceScale: { minimumWidth: Math.max(narrowestAxis, heldWidth) } });
    this.#price.priceScale().applyOptions({
      mode: logScale && !inDecades ? PriceScaleMode.Logarithmic : PriceScaleMode.Normal,
      scaleMargins: { top: 0.08, bottom: 0.06 },
    });
    this.#price.applyOptions({ priceFormat });
    this.#price.setData(hasRanges ? times.map(candleAt) : lineOf(bars.close));

    for (const spare of this.#averages.splice(averages.length)) this.#chart.removeSeries(spare);
    averages.forEach(({ length, values }, index) => {
      const look = {
        ...quiet,
        color: averageColor(index, this.#theme),
        lineWidth: 1,
        crosshairMarkerVisible: false,
      } as const;
      (this.#averages[index] ??= this.#chart.addSeries(LineSeries, look)).setData(
        isAverageDrawn(length, stride) ? lineOf(values) : [],
      );
    });

    this.#drawVolume(bars, times);
    this.#markers.setMarkers(seriesMarkers(markers, bars.time, palettes[this.#theme].muted));
  }

  /** In candles from the first one drawn; fractions are fine. */
  show(from: number, to: number): void {
    const margin = Math.max((to - from) * 0.015, (minSlots - (to - from)) / 2);
    this.#chart
      .timeScale()
      .setVisibleLogicalRange({ from: from - margin, to: Math.max(from, to - 1) + margin });
  }

  get plotWidth(): number {
    return this.#chart.timeScale().width();
  }

  scaleText(scale: number): void {
    this.#chart.applyOptions({ layout: { fontSize: Math.round(fontSize * scale) } });
  }

  remove(): void {
    this.#chart.remove();
  }

  #drawVolume(bars: Candles['bars'], times: readonly UTCTimestamp[]): void {
    const { volume } = bars;
    const largest = volume.reduce((max, traded) => (traded > max ? traded : max), 0);
    if (largest === 0) {
      if (this.#volume) this.#chart.removeSeries(this.#volume);
      this.#volume = undefined;
      return;
    }
    if (!this.#volume) {
      this.#volume = this.#chart.addSeries(HistogramSeries, quiet, 1);
      this.#volume
        .priceScale()
        .applyOptions({ mode: PriceScaleMode.Normal, scaleMargins: { top: 0.12, bottom: 0 } });
      this.#chart.panes().forEach((pane, index) => pane.setStretchFactor(index === 0 ? 5 : 1));
    }
    const unit = 10 ** Math.max(0, Math.floor(Math.log10(largest)) - 9);
    const { up, down } = palettes[this.#theme];
    const [rose, fell] = [`${up}70`, `${down}70`];
    this.#volume.applyOptions({
      priceFormat: { type: 'custom', minMove: 1, formatter: (value: number) => formatVolume(value * unit) },
    });
    this.#volume.setData(
      times.map((time, i) => ({
        time,
        value: volume[i] / unit || 0,
        color: isFalling(bars, i) ? fell : rose,
      })),
    );
  }
}
