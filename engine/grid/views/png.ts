import { encodePng, pngDataUrl, withPngTitle } from '../../figures/png.ts';
import { boundsOf } from '../analysis/bounds.ts';
import type { GridResult } from '../result.ts';
import { framed } from './framing.ts';
import { colorsOf } from './look.ts';
import { scaleOf, type Picture } from './picture-options.ts';
import { Raster } from './raster.ts';
import { shadesOf } from './shades.ts';

const clearBackground = Uint8Array.of(0);

export function clusterPng(result: GridResult, picture: Picture): Uint8Array {
  const raster = new Raster(picture.bounds, scaleOf(picture, 'png'), 'png');
  raster.draw(result.cells, shadesOf(result, picture.colorBy), 0, picture.cellCount);
  const { width, height, pixels } = raster;
  const alphas = picture.transparent ? clearBackground : undefined;
  const png = encodePng({ width, height, pixels, palette: colorsOf(picture, picture.theme), alphas });
  return picture.title ? withPngTitle(png, picture.title) : png;
}

const thumbnailSize = { width: 480, height: 270 };
const thumbnailLook = { palette: 'coral', colorBy: 'arrival' } as const;
const maxThumbnailBytes = 42_000;

export function thumbnail(result: GridResult): string {
  const bounds = framed(result.spec, boundsOf(result.cells), 'cluster');
  // The middle of the palette reads on light and on dark, and few shades pack well.
  const shades = shadesOf(result, thumbnailLook.colorBy).map((shade) => 30 + 5 * (shade >> 3));
  const fitting = Math.min(thumbnailSize.width / bounds.width, thumbnailSize.height / bounds.height);
  let png: Uint8Array;
  let scale = fitting > 0.5 ? Math.ceil(2 * fitting) : 2 * fitting;
  do {
    const raster = new Raster(bounds, scale, 'png');
    raster.draw(result.cells, shades);
    const { width, height, pixels } = raster;
    png = encodePng({
      width,
      height,
      pixels,
      palette: colorsOf(thumbnailLook, 'dark'),
      alphas: clearBackground,
    });
    scale *= 0.75;
  } while (png.length > maxThumbnailBytes);
  const { width, height } = thumbnailSize;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">` +
    `<image width="${width}" height="${height}" href="${pngDataUrl(png)}"/></svg>`
  );
}
