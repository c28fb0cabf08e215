import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { withCommas } from '../../engine/numbers/format.ts';
import { InputError } from '../../engine/spec/input-error.ts';
import { assetPath } from '../paths.ts';
import { pictureFonts } from './picture-fonts.ts';

const maxPixels = 100_000_000;

let fonts: Promise<Uint8Array[]> | undefined;

async function loadRasteriser(): Promise<Uint8Array[]> {
  await initWasm(await readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return Promise.all(pictureFonts.map((font) => readFile(assetPath(font))));
}

/** Uses only the fonts that ship with Meander, so that a picture is the same on every machine. */
export async function svgToPng(svg: string, scale: number): Promise<Uint8Array> {
  const fontBuffers = await (fonts ??= loadRasteriser());
  const picture = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: scale },
    font: { fontBuffers, defaultFontFamily: 'Inter' },
  });
  try {
    const pixels = Math.round(picture.width * picture.height * scale * scale);
    if (pixels > maxPixels) {
      throw new InputError(
        `scale ${scale} would give ${withCommas(pixels)} pixels; the limit is ${withCommas(maxPixels)}.`,
        'scale',
      );
    }
    const image = picture.render();
    const png = image.asPng();
    image.free();
    return png;
  } finally {
    picture.free();
  }
}
