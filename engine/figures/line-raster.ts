import { clipSegment } from './clip-line.ts';
import type { Raster } from './plot.ts';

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
  // Column by column, the way that they are written.
  private readonly cover: Float32Array;
  private readonly inks: Uint8Array;
  private ink = 0;

  constructor(width: number, height: number, thickness: number, opacity: number) {
    this.width = width;
    this.height = height;
    this.thickness = thickness;
    this.opacity = opacity;
    this.cover = new Float32Array(width * height);
    this.inks = new Uint8Array(width * height);
  }

  private span(column: number, low: number, high: number): void {
    const { cover, inks, height, thickness, opacity, ink } = this;
    const top = Math.max(0, low - thickness / 2);
    const bottom = Math.min(height, high + thickness / 2);
    if (!(top < bottom)) return;
    const [first, last] = [Math.floor(top), Math.ceil(bottom) - 1];
    for (let at = Math.max(0, column); at < Math.min(this.width, column + thickness); at++) {
      for (let row = first; row <= last; row++) {
        const share = row > first && row < last ? 1 : Math.min(bottom, row + 1) - Math.max(top, row);
        const pixel = at * height + row;
        const before = cover[pixel];
        cover[pixel] = before + share * opacity * (1 - before);
        if (share * 2 > before) inks[pixel] = ink;
      }
      this.work += last - first + 1;
    }
  }

  /** Draws the columns that a segment leaves, the first widened to `low` and `high`. Gives its entry to the last. */
  private cross(x: number, y: number, toX: number, toY: number, low: number, high: number): number {
    const slope = (toY - y) / (toX - x);
    const direction = toX > x ? 1 : -1;
    let entry = y;
    for (
      let column = Math.floor(x), last = Math.floor(toX);
      (last - column) * direction > 0;
      column += direction
    ) {
      entry = y + (column + (direction > 0 ? 1 : 0) - x) * slope;
      this.span(column, Math.min(low, entry), Math.max(high, entry));
      low = high = entry;
    }
    return entry;
  }

  private drawClipped(x: number, y: number, toX: number, toY: number): void {
    if ((x < 0 && toX < 0) || (x > this.width && toX > this.width) || Number.isNaN(x + y + toX + toY)) return;
    const [dx, dy] = [toX - x, toY - y];
    const shares = clipSegment(x, y, dx, dy, { left: 0, top: 0, width: this.width, height: this.height });
    if (!shares) return;
    const [startY, endX, endY] = [y + shares[0] * dy, x + shares[1] * dx, y + shares[1] * dy];
    const entry = this.cross(x + shares[0] * dx, startY, endX, endY, startY, startY);
    this.span(Math.floor(endX), Math.min(entry, endY), Math.max(entry, endY));
  }

  /** Adds one line, in pixels. NaN breaks it. */
  trace(xs: Float64Array, ys: Float64Array, ink: number): void {
    this.ink = ink;
    const { width } = this;
    let [lastX, lastY, column, low, high] = [NaN, NaN, NaN, 0, 0];
    for (let index = 0; index < xs.length; index++) {
      const x = xs[index];
      const y = ys[index];
      const next = x >= 0 && x <= width && !Number.isNaN(y) ? Math.floor(x) : NaN;
      if (next !== column) {
        if (next >= 0 && column >= 0) low = high = this.cross(lastX, lastY, x, y, low, high);
        else {
          if (column >= 0) this.span(column, low, high);
          this.drawClipped(lastX, lastY, x, y);
          low = high = y;
        }
        column = next;
      }
      low = Math.min(low, y);
      high = Math.max(high, y);
      lastX = x;
      lastY = y;
    }
    if (column >= 0) this.span(column, low, high);
  }

  finish(isColoured: boolean): Raster {
    const { width, height } = this;
    const cover = new Uint8Array(width * height);
    const inks = isColoured ? new Uint8Array(width * height) : undefined;
    for (let column = 0; column < width; column++) {
      for (let row = 0; row < height; row++) {
        const inked = this.cover[column * height + row];
        if (inked === 0) continue;
        cover[row * width + column] = inked * 255 + 0.5;
        if (inks) inks[row * width + column] = this.inks[column * height + row];
      }
    }
    return { width, height, cover, inks };
  }
}
