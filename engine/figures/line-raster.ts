import { clamp } from '../numbers/clamp.ts';
import { clipSegment } from './clip-line.ts';
import type { Raster } from './plot.ts';

/** Keeps the bottom edge within the last row. */
const hair = 1e-6;

// Branchless: on a random walk, a branch would be mispredicted half the time.
const min = (a: number, b: number): number => (a + b - Math.abs(a - b)) * 0.5;
const max = (a: number, b: number): number => (a + b + Math.abs(a - b)) * 0.5;

/**
 * Draws millions of segments in one pass. A line is reduced to the heights that it covers in each pixel
 * column, so the cost follows the pixels touched, plus a comparison or two for each point.
 */
export class LineRaster {
  /** Pixels touched so far. */
  work = 0;
  private readonly width: number;
  private readonly height: number;
  private readonly thickness: number;
  private readonly opacity: number;
  private readonly cover: Float32Array;
  private readonly inks: Uint8Array | undefined;
  private ink = 0;

  constructor(width: number, height: number, thickness: number, opacity: number, isColoured = false) {
    this.width = width;
    this.height = height;
    this.thickness = thickness;
    this.opacity = opacity;
    this.cover = new Float32Array(width * height);
    this.inks = isColoured ? new Uint8Array(width * height) : undefined;
  }

  private span(column: number, low: number, high: number): void {
    const { cover, inks, width, height, thickness, opacity, ink } = this;
    const top = Math.max(0, low - thickness / 2);
    const bottom = Math.min(height - hair, high + thickness / 2);
    if (!(top < bottom)) return;
    const first = top | 0;
    const last = bottom | 0;
    const end = Math.min(width, column + thickness);
    for (let at = column; at < end; at++) {
      let share = (first < last ? first + 1 : bottom) - top;
      for (let row = first; row <= last; row++) {
        const pixel = row * width + at;
        const before = cover[pixel];
        cover[pixel] = before + share * opacity * (1 - before);
        if (inks !== undefined && share * 2 > before) inks[pixel] = ink;
        share = row + 1 < last ? 1 : bottom - last;
      }
    }
    this.work += (last - first + 1) * thickness;
  }

  /** Draws from point `from` for as long as the line stays between the sides, and gives the first point that does not. */
  private traceInside(xs: Float64Array, ys: Float64Array, from: number): number {
    const { width } = this;
    let column = xs[from] | 0;
    let low = ys[from];
    let high = low;
    let index = from + 1;
    for (; index < xs.length; index++) {
      const x = xs[index];
      const y = ys[index];
      if (!(x >= 0 && x <= width) || Number.isNaN(y)) break;
      const next = x | 0;
      while (column !== next) {
        const edge = next > column ? column + 1 : column;
        const crossing = y + ((edge - x) * (y - ys[index - 1])) / (x - xs[index - 1]);
        this.span(column, min(low, crossing), max(high, crossing));
        low = high = crossing;
        column += next > column ? 1 : -1;
      }
      low = min(low, y);
      high = max(high, y);
    }
    this.span(column, low, high);
    return index;
  }

  private traceClipped(x: number, y: number, toX: number, toY: number): void {
    const [dx, dy] = [toX - x, toY - y];
    const box = { left: 0, top: 0, width: this.width, height: this.height };
    const shares = Number.isNaN(dx + dy) ? undefined : clipSegment(x, y, dx, dy, box);
    if (!shares) return;
    const xs = Float64Array.from(shares, (share) => clamp(x + share * dx, 0, this.width));
    this.traceInside(
      xs,
      Float64Array.from(shares, (share) => y + share * dy),
      0,
    );
  }

  /** Adds one line, in pixels. NaN breaks it. */
  trace(xs: Float64Array, ys: Float64Array, ink: number): void {
    this.ink = ink;
    const { width } = this;
    for (let index = 0; index < xs.length;) {
      const x = xs[index];
      const before = xs[index > 0 ? index - 1 : 0];
      const isBeside = (x < 0 && before < 0) || (x > width && before > width);
      if (index > 0 && !isBeside) this.traceClipped(before, ys[index - 1], x, ys[index]);
      index = x >= 0 && x <= width && !Number.isNaN(ys[index]) ? this.traceInside(xs, ys, index) : index + 1;
    }
  }

  finish(): Raster {
    const { width, height, inks } = this;
    const cover = new Uint8Array(width * height);
    for (let pixel = 0; pixel < cover.length; pixel++) cover[pixel] = this.cover[pixel] * 255 + 0.5;
    return { width, height, cover, inks };
  }
}
