import { formatNumber, formatPercent } from '../numbers/format.ts';
import type { Layout } from './layout.ts';
import type { Axis, Layer } from './plot.ts';
import type { Scale } from './scale.ts';
import { formatTime } from './time-ticks.ts';

export interface Pixel {
  readonly x: number;
  readonly y: number;
}

export interface Reading {
  readonly layer: Layer;
  readonly heading: string;
  readonly value: string;
  readonly at: Pixel;
}

const maxRows = 8;

/** A value with enough digits to tell it from its neighbours on the axis. */
export function formatOnAxis(value: number, axis: Axis, { domain: [from, to] }: Scale): string {
  if (axis.scale === 'time') return formatTime(value);
  const zoom = Math.floor(Math.log10(Math.abs(value) / (to - from)));
  const digits = Math.min(16, 4 + (zoom > 0 ? zoom : 0));
  return axis.format === 'percent'
    ? formatPercent(value, digits - 1)
    : formatNumber(value * (axis.unit ?? 1), digits);
}

function minIndex(count: number, distance: (index: number) => number): number | undefined {
  let [best, minDistance] = [-1, Infinity];
  for (let index = 0; index < count; index++) {
    const candidate = distance(index);
    if (candidate < minDistance) [best, minDistance] = [index, candidate];
  }
  return best < 0 ? undefined : best;
}

function read(layer: Layer, { plot, x, y }: Layout, pointer: Pixel): Reading | undefined {
  const xText = (value: number): string => formatOnAxis(value, plot.x, x);
  const yText = (value: number): string => formatOnAxis(value, plot.y, y);
  if (layer.kind === 'bars') {
    const { edges } = layer;
    const centre = (bar: number): number => (x.toPixel(edges[bar]) + x.toPixel(edges[bar + 1])) / 2;
    const bar = minIndex(layer.y.length, (index) => Math.abs(centre(index) - pointer.x));
    if (bar === undefined) return undefined;
    const heading = `${xText(edges[bar])} to ${xText(edges[bar + 1])}`;
    return { layer, heading, value: yText(layer.y[bar]), at: { x: centre(bar), y: y.toPixel(layer.y[bar]) } };
  }
  if (layer.kind !== 'line' && layer.kind !== 'points' && layer.kind !== 'band') return undefined;

  const heights = layer.kind === 'band' ? layer.high : layer.y;
  // Vertical distance only breaks ties on a chart of y against x, but counts in full on a map.
  const weight = plot.equalAspect ? 1 : 1e-6;
  const index = minIndex(layer.x.length, (point) =>
    Math.hypot(x.toPixel(layer.x[point]) - pointer.x, weight * (y.toPixel(heights[point]) - pointer.y) || 0),
  );
  if (index === undefined) return undefined;
  const range =
    layer.kind !== 'line' &&
    layer.low &&
    layer.high &&
    `${yText(layer.low[index])} to ${yText(layer.high[index])}`;
  const middle = layer.kind === 'band' ? undefined : layer.y[index];
  const value = middle === undefined ? `${range}` : `${yText(middle)}${range ? ` (${range})` : ''}`;
  const at = { x: x.toPixel(layer.x[index]), y: y.toPixel(middle ?? NaN) };
  return { layer, heading: xText(layer.x[index]), value, at };
}

/** What the labelled layers hold near the pointer; with no labels, what the nearest layer holds. */
export function readingsAt(layout: Layout, pointer: Pixel): Reading[] {
  if (layout.plot.x.hidden) return [];
  const labelled = layout.plot.layers.filter((layer) => layer.label && layer.kind !== 'rule');
  const layers = labelled.length > 0 ? labelled : layout.plot.layers;
  const readings = layers.flatMap((layer) => read(layer, layout, pointer) ?? []);
  const across = ({ at }: Reading): number => Math.abs(at.x - pointer.x);
  const away = (reading: Reading): number => Math.hypot(across(reading), reading.at.y - pointer.y || 0);
  const nearest = Math.min(...readings.map(across));
  const close = readings.filter(
    (reading) => reading.layer.kind === 'bars' || across(reading) <= nearest + 24,
  );
  const kept = close.toSorted((a, b) => away(a) - away(b)).slice(0, labelled.length > 0 ? maxRows : 1);
  return close.filter((reading) => kept.includes(reading));
}
