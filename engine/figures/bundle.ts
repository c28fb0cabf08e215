import type { Layout } from './layout.ts';
import { LineRaster } from './line-raster.ts';
import type { Ink, Layer, LayerOf } from './plot.ts';
import { createScale } from './scale.ts';

/** May overwrite the block. */
export type BlockVisitor = (x: Float64Array, y: Float64Array) => void;

/** Lines that may be too long to hold at once. */
export interface Curves {
  readonly count: number;
  /** The number of points in the longest curve. */
  readonly pointsEach: number;
  readonly stepped?: boolean;
  /** Gives one curve in blocks, each of which starts with the last point of the one before. */
  visit(curve: number, onBlock: BlockVisitor): void;
}

export interface BundleStyle {
  /** Left out, each curve has a colour of its own. */
  readonly ink?: Ink;
  readonly opacity: number;
  readonly width: number;
  /** Above this total of points, the curves become one raster. */
  readonly maxPoints: number;
  /** Device pixels to a CSS pixel. */
  readonly pixelRatio: number;
}

const maxRasterPixels = 3e6;
/** A budget of pixels to touch: about a second of drawing. */
const maxRasterWork = 2e8;
/** Stroking costs by the pixel too: white noise is far slower to draw than a path with as many points. */
const pixelsPerPoint = 12;

/** Every `stride`th point of a curve. */
export function curveLine(curves: Curves, curve: number, stride = 1): LayerOf<'line'> {
  const [x, y]: number[][] = [[], []];
  let next = 0;
  curves.visit(curve, (blockX, blockY) => {
    for (; next < blockX.length; next += stride) {
      x.push(blockX[next]);
      y.push(blockY[next]);
    }
    next -= blockX.length - 1;
  });
  return { kind: 'line', x: Float64Array.from(x), y: Float64Array.from(y), stepped: curves.stepped };
}

function inkedLength({ x, y }: LayerOf<'line'>, layout: Layout): number {
  let length = 0;
  for (let index = 1; index < x.length; index++) {
    const across = Math.abs(layout.x.toPixel(x[index]) - layout.x.toPixel(x[index - 1]));
    const up = Math.abs(layout.y.toPixel(y[index]) - layout.y.toPixel(y[index - 1]));
    length += Math.min(Math.max(across, up), layout.width) || 0;
  }
  return length;
}

function rasterise(curves: Curves, layout: Layout, style: BundleStyle): { layers: Layer[]; drawn: number } {
  const { plot, area } = layout;
  const ratio = Math.min(style.pixelRatio, Math.sqrt(maxRasterPixels / (area.width * area.height)));
  const [width, height] = [Math.ceil(area.width * ratio), Math.ceil(area.height * ratio)];
  const thickness = Math.max(1, Math.round(style.width * ratio - 0.3));
  const raster = new LineRaster(width, height, thickness, style.opacity, style.ink === undefined);
  const x = createScale(plot.x, layout.x.domain, [0, width]);
  const y = createScale(plot.y, layout.y.domain, [height, 0]);
  let drawn = 0;
  for (; drawn < curves.count && raster.work < maxRasterWork; drawn++) {
    curves.visit(drawn, (blockX, blockY) => {
      x.toPixels(blockX);
      y.toPixels(blockY);
      raster.trace(blockX, blockY, drawn);
    });
  }
  return {
    layers: [{ kind: 'raster', x: x.domain, y: y.domain, ink: style.ink, raster: raster.finish() }],
    drawn,
  };
}

/** Curves as layers that are quick to draw however many points they have, and how many of them are there. */
export function bundle(
  curves: Curves,
  layout: Layout,
  style: BundleStyle,
): { layers: Layer[]; drawn: number } {
  const { ink, opacity, width, maxPoints } = style;
  if (curves.count * curves.pointsEach > maxPoints) return rasterise(curves, layout, style);
  const lines = Array.from({ length: curves.count }, (_, curve) => curveLine(curves, curve));
  const length = lines.reduce((sum, line) => sum + inkedLength(line, layout), 0);
  if (length > maxPoints * pixelsPerPoint) return rasterise(curves, layout, style);
  return {
    layers: lines.map((line, curve) => ({ ...line, ink: ink ?? curve, opacity, width })),
    drawn: lines.length,
  };
}

/** The curve that passes closest to a pixel, if any is within `reach` pixels of it. */
export function nearestCurve(
  curves: Curves,
  layout: Layout,
  [atX, atY]: readonly number[],
  reach: number,
): number | undefined {
  let nearest: number | undefined;
  let minSquared = reach * reach;
  for (let curve = 0; curve < curves.count; curve++) {
    curves.visit(curve, (x, y) => {
      layout.x.toPixels(x);
      layout.y.toPixels(y);
      for (let index = 1; index < x.length; index++) {
        const dx = x[index] - x[index - 1];
        const dy = y[index] - y[index - 1];
        const gapX = atX - x[index - 1];
        const gapY = atY - y[index - 1];
        const share = Math.min(1, Math.max(0, (gapX * dx + gapY * dy) / (dx * dx + dy * dy) || 0));
        const squared = (gapX - share * dx) ** 2 + (gapY - share * dy) ** 2;
        if (squared < minSquared) [nearest, minSquared] = [curve, squared];
      }
    });
  }
  return nearest;
}
