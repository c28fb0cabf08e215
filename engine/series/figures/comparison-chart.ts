import { inkColor } from '../../figures/palette.ts';
import { parseFields } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import type { StockColumns } from '../stocks.ts';
import { comparedLine } from '../views/comparison.ts';
import { extremes } from './bar-marks.ts';
import { chartSvg, frameOf, strokedLine } from './chart-frame.ts';
import { legendKeys, legendMarks, legendRow } from './chart-legend.ts';
import { chartFields, colorsOf } from './chart-options.ts';
import { layeredFills } from './layered-fills.ts';

const maxFills = 100;

/** Lines stand at their own times, so stocks that start on different dates line up. */
export function comparisonChart(stocks: readonly StockColumns[], options: unknown): string {
  const settings = parseFields(chartFields, options);
  if (settings.area && stocks.length > maxFills) throw refuse('area', true, `false above ${maxFills} stocks`);
  const maxPoints = Math.min(2 * settings.width, 1e6 / stocks.length);
  const series = stocks
    .map((stock, index) => ({
      name: stock.symbol,
      color: stock.color ?? inkColor(index, settings.theme),
      ...comparedLine(stock, settings.mode, maxPoints, settings.timeRange),
    }))
    .filter(({ x }) => x.length > 0);
  if (series.length === 0)
    throw refuse('timeRange', settings.timeRange, 'a span that holds at least one bar');
  const spanOf = (axis: 'x' | 'y'): [number, number] => {
    const ends = Float64Array.from(series.flatMap((line) => extremes(line[axis], line[axis])));
    return extremes(ends, ends);
  };
  const [prices, [first, last]] = [spanOf('y'), spanOf('x')];

  const title = settings.title ?? '';
  const titleRoom = title ? 26 : 0;
  const bare = frameOf(prices, settings, 0);
  const keys = settings.legend ? legendKeys(series, bare.right - bare.left) : [];
  const legendRoom = ((keys.at(-1)?.row ?? -1) + 1) * legendRow;
  const frame = frameOf(prices, settings, titleRoom + legendRoom + 4);
  const xAt = (share: number): number => frame.left + share * (frame.right - frame.left);
  const lines = series.map(({ x, y, color }) => ({
    color,
    points: Array.from(x).flatMap((time, i) => [xAt((time - first) / (last - first || 1)), frame.y(y[i])]),
  }));
  const symbols = stocks.slice(0, 12).map(({ symbol }) => symbol);
  const step = Math.min(...stocks.map(({ interval }) => interval), 86_400_000);

  return chartSvg(frame, settings, {
    title,
    description: `Closes of ${settings.legend ? symbols.join(', ') : 'each stock'}${settings.mode === 'price' ? '' : ', rebased to 100'}.`,
    dateAt(share) {
      const since = Math.round((share * (last - first)) / step) * step;
      return { x: xAt(since / (last - first || 1)), time: first + since };
    },
    body: [
      settings.area ? layeredFills(lines, frame) : '',
      ...lines.map(({ points, color }) => strokedLine(points, color, 1.5)),
      legendMarks(keys, frame, Math.max(10 + titleRoom, frame.top - legendRoom - 6), colorsOf(settings).text),
    ].join(''),
  });
}
