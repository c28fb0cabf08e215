import { zlibSync } from 'fflate';
import { concatBytes } from '../numbers/concat.ts';

export interface PngImage {
  readonly width: number;
  readonly height: number;
  /** Rows from the top: four bytes a pixel (RGBA), or one index into `palette`. */
  readonly pixels: Uint8Array | Uint8ClampedArray;
  /** Up to 256 RGB triples. */
  readonly palette?: Uint8Array;
  /** The alpha of each palette entry. Left out, all are opaque. */
  readonly alphas?: Uint8Array;
}

const signature = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  let crc = -1;
  for (let index = 4; index < data.length + 8; index++)
    crc = crcTable[(crc ^ bytes[index]) & 255] ^ (crc >>> 8);
  view.setInt32(data.length + 8, ~crc);
  return bytes;
}

export function encodePng({ width, height, pixels, palette, alphas }: PngImage): Uint8Array {
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, width);
  header.setUint32(4, height);
  header.setUint8(8, 8);
  header.setUint8(9, palette ? 3 : 6);

  // Each row starts with a zero byte, which means "not filtered".
  const rowBytes = palette ? width : width * 4;
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let row = 0; row < height; row++) {
    rows.set(pixels.subarray(row * rowBytes, (row + 1) * rowBytes), row * (rowBytes + 1) + 1);
  }

  const parts = [
    Uint8Array.from(signature),
    chunk('IHDR', new Uint8Array(header.buffer)),
    ...(palette ? [chunk('PLTE', palette)] : []),
    ...(palette && alphas ? [chunk('tRNS', alphas)] : []),
    chunk('IDAT', zlibSync(rows, { level: 4 })),
    chunk('IEND', new Uint8Array()),
  ];
  return concatBytes(parts);
}

/** The signature and the IHDR chunk, which must come first. */
const headLength = 33;

/** The same PNG with a title in its metadata. */
export function withPngTitle(png: Uint8Array, title: string): Uint8Array<ArrayBuffer> {
  // The zeros end the keyword and say: not compressed, no language, no translated keyword.
  const text = chunk('iTXt', new TextEncoder().encode(`Title\0\0\0\0\0${title}`));
  const file = new Uint8Array(png.length + text.length);
  file.set(png.subarray(0, headLength));
  file.set(text, headLength);
  file.set(png.subarray(headLength), headLength + text.length);
  return file;
}

export function pngDataUrl(png: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < png.length; start += 8192) {
    binary += String.fromCharCode(...png.subarray(start, start + 8192));
  }
  return `data:image/png;base64,${btoa(binary)}`;
}
