import { crc32, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { encodePng } from '../../../engine/figures/png.ts';

test('writes chunks that zlib can check and inflate', () => {
  const palette = Uint8Array.of(0, 0, 0, 255, 0, 0);
  const png = Buffer.from(encodePng({ width: 2, height: 2, pixels: Uint8Array.of(0, 1, 1, 0), palette }));
  const chunks = new Map<string, Buffer>();
  for (let at = 8; at < png.length;) {
    const end = at + 8 + png.readUInt32BE(at);
    expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(at + 4, end)));
    chunks.set(png.toString('latin1', at + 4, at + 8), png.subarray(at + 8, end));
    at = end + 4;
  }
  expect([...chunks.keys()]).toEqual(['IHDR', 'PLTE', 'IDAT', 'IEND']);
  expect([...inflateSync(chunks.get('IDAT')!)]).toEqual([0, 0, 1, 0, 1, 0]);
});
