import { isRecord } from '../spec/fields.ts';

// A frame is two little-endian lengths, JSON text, then the raw bytes of the typed arrays that the JSON points to.

const arrayTypes = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
};
type ArrayName = keyof typeof arrayTypes;
const arrayNames = Object.keys(arrayTypes) as ArrayName[];

const marker = '\0';
const prefixBytes = 8;

export function encodeFrame(value: unknown): Uint8Array<ArrayBuffer> {
  const blobs: Uint8Array[] = [];
  let blobBytes = 0;
  const json = JSON.stringify([value], function (this: Record<string, unknown>, key, converted: unknown) {
    // Not `converted`: a Buffer has already turned itself into a list by then.
    const item = this[key];
    if (typeof item === 'number' && !Number.isFinite(item)) return { [marker]: String(item) };
    if (!ArrayBuffer.isView(item)) return converted;
    blobs.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    const from = blobBytes;
    blobBytes += item.byteLength;
    return { [marker]: arrayNames.find((name) => item instanceof arrayTypes[name]), from, to: blobBytes };
  });
  const text = new TextEncoder().encode(json);
  const frame = new Uint8Array(prefixBytes + text.length + blobBytes);
  const prefix = new DataView(frame.buffer);
  prefix.setUint32(0, text.length, true);
  prefix.setUint32(4, blobBytes, true);
  let offset = prefixBytes;
  for (const piece of [text, ...blobs]) {
    frame.set(piece, offset);
    offset += piece.length;
  }
  return frame;
}

function lengthsOf(frame: Uint8Array): { textEnd: number; total: number } {
  const prefix = new DataView(frame.buffer, frame.byteOffset, prefixBytes);
  const textEnd = prefixBytes + prefix.getUint32(0, true);
  return { textEnd, total: textEnd + prefix.getUint32(4, true) };
}

export function decodeFrame(frame: Uint8Array): unknown {
  const { textEnd, total } = lengthsOf(frame);
  if (total !== frame.length) throw new Error('The message is incomplete.');
  const blobs = frame.subarray(textEnd);
  const revive = (_key: string, item: unknown): unknown => {
    if (!isRecord(item) || !(marker in item)) return item;
    const name = arrayNames.find((candidate) => candidate === item[marker]);
    if (!name) return Number(item[marker]);
    return new arrayTypes[name](new Uint8Array(blobs.subarray(Number(item.from), Number(item.to))).buffer);
  };
  const text = new TextDecoder().decode(frame.subarray(prefixBytes, textEnd));
  return (JSON.parse(text, text.includes('"\\u0000":') ? revive : undefined) as unknown[])[0];
}

/** The values in a stream of frames, however the transport cut it. */
export async function* readFrames(stream: ReadableStream<Uint8Array>): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  let pending = new Uint8Array(prefixBytes);
  let filled = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    for (let chunk = read.value; chunk.length > 0;) {
      const taken = chunk.subarray(0, pending.length - filled);
      pending.set(taken, filled);
      filled += taken.length;
      chunk = chunk.subarray(taken.length);
      if (filled < pending.length) break;
      if (filled === prefixBytes) {
        const prefix = pending;
        pending = new Uint8Array(lengthsOf(prefix).total);
        pending.set(prefix);
      } else {
        yield decodeFrame(pending);
        pending = new Uint8Array(prefixBytes);
        filled = 0;
      }
    }
  }
}
