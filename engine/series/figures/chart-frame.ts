import { escapeMarkup } from '../../figures/escape.ts';
import type { Interval } from '../../figures/plot.ts';
import { createScale, slice, usableDomain } from '../../figures/scale.ts';
import { pathData } from '../../figures/svg-painter.ts';
import { fontFamily, textWidth, truncate } from '../../figures/text-metrics.ts';
import { ticksFor, type Tick } from '../../figures/ticks.ts';
import { formatTime } from '../../figures/time-ticks.ts';
import { clamp } from '../../numbers/clamp.ts';
import { formatFixed, formatNumber, formatPrice } from '../../numbers/format.ts';
import { colorsOf, type ChartSettings } from './chart-options.ts';

export const labelSize = 12;
const titleSize = 15;

/** The plot area of a chart, and its price scale. */
export interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly priceTicks: readonly Tick[];
  y(price: number): number;
}

export const pixel = (value: number): number => Math.round(value * 10) / 10;

/** Sub-cent prices read better as 0.0000082 than as 8.2e−6. */
function spelledOut(ticks: Tick[]): Tick[] {
  const decimalsOf = ({ value }: Tick): number => {
    const [digits, exponent] = value.toExponential().split('e');
    return digits.slice(2).length - Number(exponent);
  };
  const decimals = Math.max(...ticks.map(decimalsOf));
  if (decimals > 12 || ticks.some(({ value }) => value >= 0.01)) return ticks;
  return ticks.map(({ value }) => ({ value, label: formatFixed(value, Math.max(0, decimals)) }));
}

function priceTicks(domain: Interval, { yTicks, logScale, height }: ChartSettings): Tick[] {
  const axis = { scale: logScale ? 'log' : 'linear' } as const;
  if (yTicks === undefined) return spelledOut(ticksFor(domain, clamp(height / 50, 3, 7), axis));
  const { toValue } = createScale(axis, domain, [0, Math.max(1, yTicks - 1)]);
  const values = Array.from({ length: yTicks }, (_, index) => toValue(index));
  const isCrowded = new Set(values.map(formatPrice)).size < yTicks;
  return values.map((value) => ({ value, label: isCrowded ? formatNumber(value, 9) : formatPrice(value) }));
}

/** `header` is the room for the title and legend, and `footer` the share of the plot kept for volume. */
export function frameOf(prices: Interval, settings: ChartSettings, header: number, footer = 0): Frame {
  const { width, height, padding, showAxes, logScale } = settings;
  const axis = { scale: logScale ? 'log' : 'linear' } as const;
  const [low, high] = slice(usableDomain(prices, axis), axis, -0.05, 1.05);
  const domain = [Math.max(0, low), high] as const;
  const ticks = priceTicks(domain, settings);
  const labelRoom = 22 + Math.max(0, ...ticks.map(({ label }) => textWidth(label, labelSize)));

  const left = Math.round(padding?.left ?? (showAxes ? labelRoom : 8));
  const top = padding?.top ?? 12 + header;
  const right = Math.max(left + 1, width - (padding?.right ?? (showAxes ? 20 : 8)));
  const bottom = Math.max(top + 1, height - (padding?.bottom ?? (showAxes ? 32 : 8)));
  const { toPixel } = createScale(axis, domain, [bottom - footer * (bottom - top), top]);
  return { left, right, top, bottom, priceTicks: ticks, y: toPixel };
}

export function textAt(text: string, x: number, y: number, look: string): string {
  return `<text x="${pixel(x)}" y="${pixel(y)}" ${look}>${escapeMarkup(text)}</text>`;
}

export function strokedLine(points: readonly number[], color: string, width = 1.75): string {
  // A line of one point still shows, as a dot.
  const drawn = points.length === 2 ? [...points, ...points] : points;
  const ends = 'stroke-linejoin="round" stroke-linecap="round"';
  return `<path d="${pathData(drawn)}" fill="none" stroke="${color}" stroke-width="${width}" ${ends}/>`;
}

/** A fill that fades downwards. Its id is derived from its appearance, so charts on one page cannot clash. */
export function fadingFill(
  color: string,
  top: number,
  bottom: number,
): { definition: string; paint: string } {
  const id = `fade-${[color, top, bottom].join('-').replace(/[^\w-]/g, '_')}`;
  const stops = [0.34, 0.02].map(
    (opacity, offset) => `<stop offset="${offset}" stop-color="${color}" stop-opacity="${opacity}"/>`,
  );
  const span = `gradientUnits="userSpaceOnUse" x1="0" x2="0" y1="${pixel(top)}" y2="${pixel(bottom)}"`;
  return {
    definition: `<linearGradient id="${id}" ${span}>${stops.join('')}</linearGradient>`,
    paint: `url(#${id})`,
  };
}

/** Where a share of the way along the time axis falls, and the time there. */
export type DateAt = (share: number) => { x: number; time: number };

function dateLabels(
  frame: Frame,
  dateAt: DateAt,
  { xTicks, width }: ChartSettings,
): { x: number; label: string }[] {
  const day = 86_400_000;
  const isLong = dateAt(1).time - dateAt(0).time > 10 * day;
  for (let count = xTicks; ; count--) {
    const dates = Array.from({ length: count }, (_, index) => dateAt(index / Math.max(1, count - 1)));
    const labels = dates.map(({ x, time }) => {
      const label = formatTime(isLong ? Math.floor(time / day) * day : time);
      const half = textWidth(label, labelSize) / 2;
      return { x: Math.min(width - half - 4, Math.max(half + 4, frame.left, x)), label, half };
    });
    const clash = labels.some(
      ({ x, half, label }, i) =>
        i > 0 && (x - half < labels[i - 1].x + labels[i - 1].half + 8 || label === labels[i - 1].label),
    );
    if (!clash) return labels;
  }
}

export interface ChartParts {
  readonly title: string;
  readonly description: string;
  readonly dateAt: DateAt;
  readonly body: string;
}

/** The whole document: background, grid, axes and title around `body`. */
export function chartSvg(frame: Frame, settings: ChartSettings, parts: ChartParts): string {
  const { width, height, showGrid, showAxes } = settings;
  const { left, right, top, bottom } = frame;
  const colors = colorsOf(settings);
  const rule = (y: number, color: string): string =>
    `<line x1="${left}" x2="${right}" y1="${Math.floor(y) + 0.5}" y2="${Math.floor(y) + 0.5}" stroke="${color}"/>`;
  const labelLook = (anchor: string): string => `text-anchor="${anchor}" fill="${colors.label}"`;
  const axes = (): string[] => [
    rule(bottom, colors.axis),
    ...frame.priceTicks.map(({ value, label }) =>
      textAt(label, left - 8, frame.y(value) + 4, labelLook('end')),
    ),
    ...dateLabels(frame, parts.dateAt, settings).map(({ x, label }) =>
      textAt(label, x, bottom + 19, labelLook('middle')),
    ),
  ];
  const titleLook = `font-size="${titleSize}" font-weight="600" fill="${colors.text}"`;
  const title = truncate(parts.title, titleSize * 1.05, right - left);

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` role="img" aria-label="${escapeMarkup(parts.description)}" font-family="${fontFamily}" font-size="${labelSize}">`,
    `<rect width="${width}" height="${height}" fill="${colors.bg}"/>`,
    ...(showGrid ? frame.priceTicks.map(({ value }) => rule(frame.y(value), colors.grid)) : []),
    parts.body,
    ...(showAxes ? axes() : []),
    title ? textAt(title, left, Math.max(titleSize, Math.min(26, top - 8)), titleLook) : '',
    '</svg>',
  ].join('');
}
