import type { Bitmap } from './painter.ts';
import { inkColor, palettes, type Theme } from './palette.ts';
import type { LayerOf, Raster } from './plot.ts';

/** Red in the lowest byte, which is the order of RGBA bytes on every little-endian machine. */
function packed(color: string): number {
  const rgb = parseInt(color.slice(1), 16);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16);
}

function coloured({ cover, inks }: Raster, colors: readonly string[]): Uint8ClampedArray<ArrayBuffer> {
  const rgb = Int32Array.from({ length: 256 }, (_, ink) => packed(colors[ink % colors.length]));
  const pixels = new Int32Array(cover.length);
  for (let index = 0; index < pixels.length; index++) {
    pixels[index] = (cover[index] << 24) | rgb[inks ? inks[index] : 0];
  }
  return new Uint8ClampedArray(pixels.buffer);
}

export function bitmapOf(layer: LayerOf<'raster'>, theme: Theme): Bitmap {
  const { width, height, cover, inks } = layer.raster;
  const colors = inks ? palettes[theme].series : [inkColor(layer.ink, theme)];
  return {
    width,
    height,
    source: cover,
    colors,
    rgba: () => coloured(layer.raster, colors),
  };
}
