import type { Bitmap } from './painter.ts';
import { inkColor, palettes, type Theme } from './palette.ts';
import type { LayerOf } from './plot.ts';

/** Red in the lowest byte, which is the order of RGBA bytes on every little-endian machine. */
function packed(color: string): number {
  const rgb = parseInt(color.slice(1), 16);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16);
}

export function bitmapOf(layer: LayerOf<'raster'>, theme: Theme): Bitmap {
  const { width, height, cover, inks } = layer.raster;
  const colors = inks ? palettes[theme].series : [inkColor(layer.ink, theme)];
  return {
    width,
    height,
    source: cover,
    colors,
    rgba() {
      const rgb = Int32Array.from(colors, packed);
      const pixels = new Int32Array(width * height);
      for (let index = 0; index < pixels.length; index++) {
        if (cover[index] > 0) pixels[index] = (cover[index] << 24) | rgb[inks ? inks[index] % rgb.length : 0];
      }
      return new Uint8ClampedArray(pixels.buffer);
    },
  };
}
