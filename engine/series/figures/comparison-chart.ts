import { inkColor } from '../../figures/palette.ts';
import { textWidth, truncate } from '../../figures/text-metrics.ts';
import { parseFields } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import type { StockColumns } from '../stocks.ts';
import { comparedLine } from '../views/comparison.ts';
import { extremes } from './bar-marks.ts';
import { chartSvg, frameOf, labelSize, pixel, strokedLine, textAt, type Frame } from './chart-frame.ts';
import { chartFields, colorsOf } from './chart-options.ts';
import { layeredFills } from './layered-fills.ts';

const legendRow = 18;
const maxLegendRows = 3;
const swatchRoom = 16;
const maxFills = 100;

interface Key {
  readonly label: string;
  readonly color?: string;
  readonly x: number;
  readonly row: number;
}

/** Flows the symbols into rows, and ends with a count of those that did not fit. */
function legendKeys(lines: readonly { symbol: string; color: string }[], room: number): Key[] {
  const keys: Key[] = [];
  let [x, row] = [0, 0];
  for (const { symbol, color } of lines) {
    const label = truncate(symbol, labelSize, Math.min(200, room - swatchRoom));
    const width = swatchRoom + textWidth(label, labelSize) + 14;
    const isLastRow = row === maxLegendRows - 1;
    if (x > 0 && x + width > room - (isLastRow ? 90 : 0)) {
      if (isLastRow) return [...keys, { label: `and ${lines.length - keys.length} more`, x, row }];
      [x, row] = [0, row + 1];
    }
    keys.push({ label, color, x, row });
    x += width;
  }
  return keys;
}

function legendMarks(keys: readonly Key[], { left }: Frame, top: number, ink: string): string {
  return keys
    .map(({ label, color, x, row }) => {
      const y = top + row * legendRow;
      const swatch = `<rect x="${pixel(left + x)}" y="${pixel(y + 3)}" width="10" height="10" rx="2" fill="${color}"/>`;
      return (
        (color ? swatch : '') + textAt(label, left + x + (color ? swatchRoom : 0), y + 12, `fill="${ink}"`)
      );
    })
    .join('');
}

/** Lines stand at their own times, so stocks that start on different dates line up. */
export function comparisonChart(stocks: readonly StockColumns[], options: unknown): string {
  const settings = parseFields(chartFields, options);
  if (settings.area && stocks.length > maxFills) throw refuse('area', true, `false above ${maxFills} stocks`);
  const series = stocks.map((stock, index) => ({
    symbol: stock.symbol,
    color: stock.color ?? inkColor(index, settings.theme),
    ...comparedLine(stock, settings.mode, Math.min(2 * settings.width, 1e6 / stocks.length)),
  }));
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
