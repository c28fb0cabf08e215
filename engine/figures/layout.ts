import { clamp } from '../numbers/clamp.ts';
import { fitPlot, type Fit } from './extent.ts';
import { layoutLegend, type LegendEntry } from './legend.ts';
import type { Axis, Interval, Plot, Viewport } from './plot.ts';
import { createScale, isUsable, slice, type Scale } from './scale.ts';
import { fontSizes, textWidth, wrap } from './text-metrics.ts';
import { ticksFor, type Tick } from './ticks.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export interface PlacedTick extends Tick {
  readonly pixel: number;
}

/** Where everything goes, in CSS pixels. */
export interface Layout extends Size {
  readonly plot: Plot;
  readonly area: Box;
  readonly x: Scale;
  readonly y: Scale;
  readonly xTicks: readonly PlacedTick[];
  readonly yTicks: readonly PlacedTick[];
  readonly legend: readonly LegendEntry[];
  readonly legendTop: number;
  readonly noteLines: readonly string[];
}

export const defaultSize: Size = { width: 960, height: 540 };
export const margin = 12;
export const lineHeight = 17;
/** Wide enough for most labels, so that stacked panels line up and panning does not shift the picture. */
const minTickRoom = 40;
const labelWidth = (tick: Tick): number => textWidth(tick.label, fontSizes.tick);

function placeTicks(axis: Axis, scale: Scale, maxTicks: number): PlacedTick[] {
  if (axis.hidden) return [];
  const { unit = 1 } = axis;
  return ticksFor([scale.domain[0] * unit, scale.domain[1] * unit], maxTicks, axis).map((tick) => ({
    ...tick,
    pixel: scale.toPixel(tick.value / unit),
  }));
}

/** The densest ticks whose labels, each `lengthOf` pixels long, keep clear of one another. */
function clearTicks(
  axis: Axis,
  scale: Scale,
  maxTicks: number,
  lengthOf: (tick: Tick) => number,
): PlacedTick[] {
  const isClear = (a: PlacedTick, b: PlacedTick): boolean =>
    Math.abs(b.pixel - a.pixel) >= (lengthOf(a) + lengthOf(b)) / 2;
  for (let count = Math.max(3, Math.round(maxTicks)); ; count--) {
    const ticks = placeTicks(axis, scale, count);
    if (ticks.every((tick, index) => index === 0 || isClear(ticks[index - 1], tick))) return ticks;
    if (count <= 2) return ticks.slice(0, 1);
  }
}

function withEqualAspect(plot: Plot, x: Interval, y: Interval, area: Size): [Interval, Interval] {
  const ratio = ((x[1] / 2 - x[0] / 2) / (y[1] / 2 - y[0] / 2)) * (area.height / area.width);
  const widen = (domain: Interval, axis: Axis, factor: number): Interval =>
    slice(domain, axis, (1 - factor) / 2, (1 + factor) / 2);
  return ratio > 1 ? [x, widen(y, plot.y, ratio)] : [widen(x, plot.x, 1 / ratio), y];
}

/** Pass `fit` when laying out one plot many times: finding it reads every point. */
export function layoutPlot(
  plot: Plot,
  size: Size,
  viewport: Viewport = {},
  fit: Fit = fitPlot(plot),
): Layout {
  const { width, height } = size;
  const room = width - 2 * margin;
  const legend = layoutLegend(plot.layers, room, height < 240 ? 1 : 2);
  const legendTop = margin - 2 + (plot.title ? lineHeight + 3 : 0);
  const top = legendTop + (legend.length > 0 ? (legend[legend.length - 1].row + 1) * lineHeight : 0) + 6;
  const noteLines = wrap(fit.notes.join(' '), fontSizes.tick, room, clamp(Math.floor(height / 90), 1, 5));
  const xAxisRoom = plot.x.hidden ? 0 : 20 + (plot.x.label ? lineHeight : 0);
  const areaHeight = Math.max(8, height - top - xAxisRoom - noteLines.length * lineHeight - margin + 4);

  const [xDomain, yDomain] = (['x', 'y'] as const).map((direction) => {
    const zoomed = viewport[direction];
    return zoomed && isUsable(zoomed, plot[direction]) ? zoomed : fit[direction];
  });
  const arrange = (tickRoom: number): Pick<Layout, 'area' | 'x' | 'y' | 'yTicks'> => {
    const left = margin + (plot.y.hidden ? 0 : tickRoom + (plot.y.label ? lineHeight : 0));
    const area = { left, top, width: Math.max(8, width - left - margin - 6), height: areaHeight };
    const domains = plot.equalAspect ? withEqualAspect(plot, xDomain, yDomain, area) : [xDomain, yDomain];
    const x = createScale(plot.x, domains[0], [left, left + area.width]);
    const y = createScale(plot.y, domains[1], [top + areaHeight, top]);
    return { area, x, y, yTicks: clearTicks(plot.y, y, clamp(areaHeight / 40, 4, 12), () => lineHeight - 2) };
  };
  let placed = arrange(minTickRoom);
  const tickRoom = Math.max(0, ...placed.yTicks.map(labelWidth)) + 8;
  if (tickRoom > minTickRoom) placed = arrange(Math.ceil(tickRoom / 8) * 8);

  const maxTicks = clamp(placed.area.width / 70, 4, 14);
  const xTicks = clearTicks(plot.x, placed.x, maxTicks, (tick) => labelWidth(tick) + 24);
  return { plot, width, height, ...placed, xTicks, legend, legendTop, noteLines };
}
