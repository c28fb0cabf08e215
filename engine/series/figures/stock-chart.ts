import { pathData } from '../../figures/svg-painter.ts';
import { formatTime } from '../../figures/time-ticks.ts';
import { formatPrice } from '../../numbers/format.ts';
import { parseFields } from '../../spec/fields.ts';
import type { StockColumns } from '../stocks.ts';
import { joinBars, outline, pick } from '../views/thinning.ts';
import { candleMarks, extremes, ohlcMarks, volumeMarks } from './bar-marks.ts';
import { chartSvg, fadingFill, frameOf, strokedLine, type Frame } from './chart-frame.ts';
import { chartFields, colorsOf, type ChartType } from './chart-options.ts';

const volumeShare = 0.18;
/** Narrower candles than this are joined. */
const minCandlePixels = 2.5;

function areaUnder(points: readonly number[], { top, bottom }: Frame, line: string, fill?: string): string {
  const { definition, paint } = fill ? { definition: '', paint: fill } : fadingFill(line, top, bottom);
  const closed = [points[0], bottom, ...points, points[points.length - 2], bottom];
  return `${definition}<path d="${pathData(closed)}Z" fill="${paint}"/>`;
}

/** Bars stand side by side, so that nights and weekends leave no holes. */
export function stockChart(stock: StockColumns, type: ChartType, options: unknown): string {
  const settings = parseFields(chartFields, options);
  const colors = colorsOf(settings);
  const { time, close } = stock.bars;
  const count = time.length;
  const isLine = type === 'line' || type === 'area';
  const joined = joinBars(stock.bars, 0, count, Math.ceil((count * minCandlePixels) / settings.width));
  const kept = isLine ? outline(close, 2 * settings.width) : [];
  const prices = isLine ? extremes(pick(close, kept), pick(close, kept)) : extremes(joined.low, joined.high);

  const title = settings.title ?? [stock.symbol, stock.name].filter(Boolean).join(' — ');
  const showVolume = settings.showVolume && joined.volume.some((volume) => volume > 0);
  const frame = frameOf(prices, settings, title ? 28 : 0, showVolume ? volumeShare : 0);
  const x = (index: number): number => frame.left + ((index + 0.5) / count) * (frame.right - frame.left);
  const points = kept.flatMap((index) => [x(index), frame.y(close[index])]);
  const marks = {
    line: () => strokedLine(points, colors.line),
    area: () =>
      areaUnder(points, frame, colors.line, settings.colors?.area) + strokedLine(points, colors.line),
    bar: () => ohlcMarks(joined, frame, colors),
    candlestick: () => candleMarks(joined, frame, colors),
  };
  const volumeHeight = (frame.bottom - frame.top) * volumeShare * 0.9;
  const at = (index: number): string => `${formatPrice(close[index])} on ${formatTime(time[index])}`;

  return chartSvg(frame, settings, {
    title,
    description: `${title ? `${title}: ` : ''}${type} chart, from ${at(0)} to ${at(count - 1)}.`,
    dateAt(share) {
      const index = Math.round(share * (count - 1));
      return { x: x(index), time: time[index] };
    },
    body: (showVolume ? volumeMarks(joined, frame, colors, frame.bottom, volumeHeight) : '') + marks[type](),
  });
}
