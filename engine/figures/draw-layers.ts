import { clamp } from '../numbers/clamp.ts';
import { bitmapOf } from './bitmap.ts';
import { visibleRuns } from './clip-line.ts';
import type { Layout } from './layout.ts';
import { rectangle, type Paint, type Painter, type Polyline, type Stroke } from './painter.ts';
import { inkColor, type Theme } from './palette.ts';
import type { Layer, LayerOf } from './plot.ts';
import { fontSizes } from './text-metrics.ts';

const defaultOpacity: Partial<Record<Layer['kind'], number>> = { band: 0.18, bars: 0.6 };
/** Shapes are cut this far outside the picture, where no edge or cap can show. */
const overshoot = 16;

/** The centre of the pixel, where a line one pixel wide is sharp. */
export const crisp = (pixel: number): number => Math.round(pixel - 0.5) + 0.5;

export function strokeOf(layer: Layer, theme: Theme): Stroke {
  const isRule = layer.kind === 'rule';
  const line = isRule || layer.kind === 'line' ? layer : undefined;
  return {
    color: inkColor(layer.ink ?? (isRule || layer.kind === 'text' ? 'muted' : 0), theme),
    opacity: layer.opacity ?? defaultOpacity[layer.kind],
    width: line?.width ?? (isRule ? 1 : 1.5),
    dashed: line?.dashed,
  };
}

const near = (pixel: number, length: number): number => clamp(pixel, -overshoot, length + overshoot);

function drawLine(painter: Painter, layout: Layout, layer: LayerOf<'line'>, stroke: Stroke): void {
  const points: number[] = [];
  for (let index = 0; index < layer.x.length; index++) {
    const x = layout.x.toPixel(layer.x[index]);
    if (layer.stepped && index > 0) points.push(x, points[points.length - 1]);
    points.push(x, layout.y.toPixel(layer.y[index]));
  }
  const [width, height] = [layout.width + 2 * overshoot, layout.height + 2 * overshoot];
  const runs = visibleRuns(points, { left: -overshoot, top: -overshoot, width, height });
  const isLonePoint = (run: Polyline): boolean => run.every((pixel, index) => pixel === run[index % 2]);
  painter.stroke(
    runs.filter((run) => !isLonePoint(run)),
    stroke,
  );
  painter.dots(
    runs.filter(isLonePoint).flatMap((run) => run.slice(0, 2)),
    stroke.width + 1,
    stroke,
  );
}

function drawBand(painter: Painter, layout: Layout, layer: LayerOf<'band'>, paint: Paint): void {
  // An edge that the axis cannot show still lies beyond one end of it.
  const edge = (value: number): number => {
    const pixel = layout.y.toPixel(value);
    if (Number.isNaN(pixel) && !Number.isNaN(value))
      return value > 0 ? -overshoot : layout.height + overshoot;
    return clamp(pixel, -1e5, 1e5);
  };
  const runs: [x: number, low: number, high: number][][] = [[]];
  for (let index = 0; index < layer.x.length; index++) {
    const x = clamp(layout.x.toPixel(layer.x[index]), -1e5, 1e5);
    const [low, high] = [edge(layer.low[index]), edge(layer.high[index])];
    if (Number.isNaN(x + low + high)) runs.push([]);
    else runs[runs.length - 1].push([x, low, high]);
  }
  const polygons = runs
    .filter((run) => run.length > 0)
    .map((run) => (run.length > 1 ? run : [-3, 3].map((shift) => [run[0][0] + shift, run[0][1], run[0][2]])))
    .map((run) => [
      ...run.flatMap(([x, , high]) => [x, high]),
      ...run.toReversed().flatMap(([x, low]) => [x, low]),
    ]);
  painter.fill(polygons, paint);
}

function drawBars(painter: Painter, layout: Layout, layer: LayerOf<'bars'>, paint: Paint): void {
  const base = layout.plot.y.scale === 'log' ? layout.height : near(layout.y.toPixel(0), layout.height);
  const edge = (index: number): number =>
    Math.round(near(layout.x.toPixel(layer.edges[index]), layout.width));
  const bars: Polyline[] = [];
  for (let index = 0; index < layer.y.length; index++) {
    const [left, right] = [edge(index), edge(index + 1)];
    const top = near(layout.y.toPixel(layer.y[index]), layout.height);
    if (Number.isNaN(left + right + top) || layer.y[index] === 0) continue;
    bars.push(rectangle(left, top, right - left > 4 ? right - 1 : Math.max(right, left + 1), base));
  }
  painter.fill(bars, paint);
}

function drawPoints(painter: Painter, layout: Layout, layer: LayerOf<'points'>, paint: Paint): void {
  const centres: number[] = [];
  const whiskers: Polyline[] = [];
  const yOf = (value: number): number => near(layout.y.toPixel(value), layout.height);
  for (let index = 0; index < layer.x.length; index++) {
    const [x, y] = [near(layout.x.toPixel(layer.x[index]), layout.width), yOf(layer.y[index])];
    if (Number.isNaN(x + y)) continue;
    centres.push(x, y);
    if (!layer.low || !layer.high) continue;
    const [low, high] = [yOf(layer.low[index]), yOf(layer.high[index])].map((end) =>
      Number.isNaN(end) ? y : end,
    );
    whiskers.push([x, low, x, high], [x - 3, low, x + 3, low], [x - 3, high, x + 3, high]);
  }
  painter.stroke(whiskers, { ...paint, width: 1 });
  painter.dots(centres, layer.radius ?? 3, paint);
}

function drawRule(painter: Painter, layout: Layout, layer: LayerOf<'rule'>, stroke: Stroke): void {
  const { width, height } = layout;
  const at = crisp(near(layout[layer.axis].toPixel(layer.at), Math.max(width, height)));
  if (!Number.isNaN(at))
    painter.stroke([layer.axis === 'x' ? [at, 0, at, height] : [0, at, width, at]], stroke);
}

function drawRaster(painter: Painter, { x, y }: Layout, layer: LayerOf<'raster'>, theme: Theme): void {
  const [left, top] = [x.toPixel(layer.x[0]), y.toPixel(layer.y[1])];
  const box = { left, top, width: x.toPixel(layer.x[1]) - left, height: y.toPixel(layer.y[0]) - top };
  if (box.width < 1e6 && box.height < 1e6) painter.image(bitmapOf(layer, theme), box, layer.opacity ?? 1);
}

export function drawLayer(painter: Painter, layout: Layout, layer: Layer, theme: Theme): void {
  if (layer.opacity === 0) return;
  const stroke = strokeOf(layer, theme);
  switch (layer.kind) {
    case 'line':
      return drawLine(painter, layout, layer, stroke);
    case 'band':
      return drawBand(painter, layout, layer, stroke);
    case 'bars':
      return drawBars(painter, layout, layer, stroke);
    case 'points':
      return drawPoints(painter, layout, layer, stroke);
    case 'rule':
      return drawRule(painter, layout, layer, stroke);
    case 'raster':
      return drawRaster(painter, layout, layer, theme);
    case 'text': {
      const [x, y] = [layout.x.toPixel(layer.x), layout.y.toPixel(layer.y)];
      const lettering = { ...stroke, size: fontSizes.tick, anchor: 'middle' } as const;
      if (!Number.isNaN(x + y)) painter.text(layer.text, x, y + 4, lettering);
    }
  }
}
