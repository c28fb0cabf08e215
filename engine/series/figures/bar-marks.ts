import { isFalling } from '../stock-returns.ts';
import type { BarColumns } from '../stocks.ts';
import { pixel, type Frame } from './chart-frame.ts';

type Area = Pick<Frame, 'left' | 'right' | 'y'>;
type Colors = Record<'up' | 'down', string>;
/** Path data for one bar, centred on `x` and `half` wide on either side. */
type Mark = (index: number, x: number, half: number) => string;

/** One path for the bars that rose and one for those that fell. */
function twoPaths(
  bars: BarColumns,
  area: Area,
  colors: Colors,
  mark: Mark,
  look: (color: string) => string,
): string {
  const slot = (area.right - area.left) / bars.time.length;
  const half = pixel(Math.min(14, slot * 0.34));
  const data = { up: '', down: '' };
  bars.close.forEach((_, index) => {
    data[isFalling(bars, index) ? 'down' : 'up'] += mark(
      index,
      pixel(area.left + (index + 0.5) * slot),
      half,
    );
  });
  return (['up', 'down'] as const)
    .map((way) => (data[way] ? `<path d="${data[way]}" ${look(colors[way])}/>` : ''))
    .join('');
}

const box = (x: number, half: number, top: number, bottom: number): string =>
  `M${pixel(x - half)} ${pixel(top)}h${2 * half}V${pixel(bottom)}h${-2 * half}Z`;

export function candleMarks(bars: BarColumns, area: Area, colors: Colors): string {
  const mark: Mark = (i, x, half) => {
    const [top, bottom] = [area.y(bars.open[i]), area.y(bars.close[i])].sort((a, b) => a - b);
    const wick = box(x, Math.min(0.5, half), area.y(bars.high[i]), area.y(bars.low[i]));
    return wick + box(x, half, top, Math.max(bottom, top + 1));
  };
  return twoPaths(bars, area, colors, mark, (color) => `fill="${color}"`);
}

export function ohlcMarks(bars: BarColumns, area: Area, colors: Colors): string {
  const mark: Mark = (i, x, half) => {
    const [open, high, low, close] = [bars.open, bars.high, bars.low, bars.close].map((column) =>
      pixel(area.y(column[i])),
    );
    return `M${x} ${high}V${low}M${x} ${open}h${-half}M${x} ${close}h${half}`;
  };
  return twoPaths(bars, area, colors, mark, (color) => `fill="none" stroke="${color}" stroke-width="1.25"`);
}

export function volumeMarks(
  bars: BarColumns,
  area: Area,
  colors: Colors,
  bottom: number,
  height: number,
): string {
  const largest = bars.volume.reduce((max, volume) => (volume > max ? volume : max), 0);
  const mark: Mark = (i, x, half) =>
    bars.volume[i] > 0 ? box(x, half, bottom - (height * bars.volume[i]) / largest, bottom) : '';
  return twoPaths(bars, area, colors, mark, (color) => `fill="${color}" fill-opacity="0.4"`);
}

/** The minimum of `lows` and the maximum of `highs`. */
export function extremes(lows: Float64Array, highs: Float64Array): [number, number] {
  return [lows.reduce((a, b) => Math.min(a, b)), highs.reduce((a, b) => Math.max(a, b))];
}
