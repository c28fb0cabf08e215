import { withCommas } from '../../spec/fields.ts';
import { InputError } from '../../spec/input-error.ts';
import type { Bounds, Points } from '../analysis/bounds.ts';

/** A picture with one shade to a pixel. */
export class Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  readonly #bounds: Bounds;
  readonly #scale: number;

  constructor(bounds: Bounds, scale: number, mostPixels: number) {
    this.width = Math.max(1, Math.round(bounds.width * scale));
    this.height = Math.max(1, Math.round(bounds.height * scale));
    if (this.width * this.height > mostPixels) {
      const largest = Math.floor(100 * Math.sqrt(mostPixels / (bounds.width * bounds.height))) / 100;
      throw new InputError(
        `The picture would be ${withCommas(this.width)} × ${withCommas(this.height)} pixels; the limit is ` +
          `${withCommas(mostPixels)} in all. Use a scale of at most ${largest}.`,
        'scale',
      );
    }
    this.pixels = new Uint8Array(this.width * this.height);
    this.#bounds = bounds;
    this.#scale = scale;
  }

  /** Inks the cells from `first` up to `end`. Where cells share a pixel, the first one keeps it. */
  draw(cells: Points, shades: Uint8Array, first = 0, end = shades.length): void {
    const { width, height, pixels } = this;
    const scale = this.#scale;
    for (let cell = first; cell < end; cell++) {
      const x = cells.x[cell] - this.#bounds.left;
      const y = cells.y[cell] - this.#bounds.top;
      const left = Math.min(width - 1, Math.round(x * scale));
      const top = Math.min(height - 1, Math.round(y * scale));
      if (pixels[top * width + left] !== 0) continue;
      const right = Math.max(left + 1, Math.round((x + 1) * scale));
      const bottom = Math.max(top + 1, Math.round((y + 1) * scale));
      for (let row = top; row < bottom; row++)
        pixels.fill(shades[cell], row * width + left, row * width + right);
    }
  }
}
