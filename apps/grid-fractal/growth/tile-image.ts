import { countUpTo } from '../../../engine/grid/views/count-up-to.ts';
import type { Tile } from '../../../engine/grid/views/tile.ts';
import { Bitmap, packShades } from './bitmap.ts';

/** A tile as a bitmap. Moving through time touches only the pixels that come or go. */
export class TileImage {
  readonly tile: Tile;
  readonly #bitmap: Bitmap;
  readonly #inks: Int32Array;
  #shown = 0;

  constructor(tile: Tile, colors: Uint8Array) {
    this.tile = tile;
    this.#bitmap = new Bitmap(tile.width, tile.height);
    this.#inks = packShades(colors);
  }

  at(time: number): OffscreenCanvas {
    const { pixels, shades, times } = this.tile;
    const count = countUpTo(times, time);
    if (count === this.#shown) return this.#bitmap.canvas;
    const [target, inks] = [this.#bitmap.pixels, this.#inks];
    for (let index = this.#shown; index < count; index++) target[pixels[index]] = inks[shades[index]];
    for (let index = count; index < this.#shown; index++) target[pixels[index]] = 0;
    this.#shown = count;
    return this.#bitmap.flush();
  }
}
