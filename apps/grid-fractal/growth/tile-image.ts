import { countUpTo } from '../../../engine/grid/views/count-up-to.ts';
import type { Tile } from '../../../engine/grid/views/tile.ts';

/** A tile as a bitmap. Moving through time touches only the pixels that come or go. */
export class TileImage {
  readonly tile: Tile;
  readonly #canvas: OffscreenCanvas;
  readonly #image: ImageData;
  readonly #rgba: Int32Array;
  #shown = 0;

  constructor(tile: Tile, colors: Uint8Array) {
    this.tile = tile;
    this.#canvas = new OffscreenCanvas(tile.width, tile.height);
    this.#image = new ImageData(tile.width, tile.height);
    const opaque = Uint8Array.from({ length: (colors.length / 3) * 4 }, (_, at) =>
      at % 4 === 3 ? 255 : colors[3 * (at >> 2) + (at % 4)],
    );
    this.#rgba = new Int32Array(opaque.buffer);
  }

  at(time: number): OffscreenCanvas {
    const { pixels, shades, times } = this.tile;
    const count = countUpTo(times, time);
    if (count === this.#shown) return this.#canvas;
    const bitmap = new Int32Array(this.#image.data.buffer);
    for (let index = this.#shown; index < count; index++) bitmap[pixels[index]] = this.#rgba[shades[index]];
    for (let index = count; index < this.#shown; index++) bitmap[pixels[index]] = 0;
    this.#shown = count;
    this.#canvas.getContext('2d')?.putImageData(this.#image, 0, 0);
    return this.#canvas;
  }
}
