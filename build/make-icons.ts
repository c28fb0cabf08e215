// Renders build/icons/icon.svg to the files that the installers need. Run it after changing the drawing.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

const folder = path.join(import.meta.dirname, 'icons');
const withMargin = readFileSync(path.join(folder, 'icon.svg'), 'utf8');
/** The drawing has the margin that macOS expects. Elsewhere an icon fills its square. */
const tight = withMargin.replace('viewBox="0 0 1024 1024"', 'viewBox="72 78 880 880"');

function render(svg: string, size: number): Buffer {
  return Buffer.from(new Resvg(svg, { fitTo: { mode: 'width', value: size } }).render().asPng());
}

/** A 6-byte header, a 16-byte entry for each image, then the PNGs. */
function ico(sizes: readonly number[]): Buffer {
  const images = sizes.map((size) => render(tight, size));
  const directory = Buffer.alloc(6 + 16 * sizes.length);
  directory.writeUInt16LE(1, 2);
  directory.writeUInt16LE(sizes.length, 4);
  let offset = directory.length;
  for (const [index, image] of images.entries()) {
    const entry = directory.subarray(6 + 16 * index);
    entry.fill(sizes[index] % 256, 0, 2);
    entry.writeUInt16LE(1, 4);
    entry.writeUInt16LE(32, 6);
    entry.writeUInt32LE(image.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += image.length;
  }
  return Buffer.concat([directory, ...images]);
}

function icnsChunk(type: string, content: Buffer): Buffer {
  const header = Buffer.from(type.padEnd(8, '\0'), 'latin1');
  header.writeUInt32BE(header.length + content.length, 4);
  return Buffer.concat([header, content]);
}

function icns(sizes: Record<string, number>): Buffer {
  const chunks = Object.entries(sizes).map(([type, size]) => icnsChunk(type, render(withMargin, size)));
  return icnsChunk('icns', Buffer.concat(chunks));
}

await initWasm(readFileSync(new URL(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm'))));
const write = (name: string, bytes: Buffer): void => writeFileSync(path.join(folder, name), bytes);
write('icon.png', render(tight, 512));
write('icon.ico', ico([16, 24, 32, 48, 64, 128, 256]));
write('icon.icns', icns({ ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic10: 1024 }));
