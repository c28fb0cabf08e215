import type { Sha256 } from './pool/runtime.ts';

/** The SHA-256 of some bytes, in hex. */
export type HashOf = (bytes: Uint8Array) => string;

/** Hashes each array once, since autosave offers the same bytes several times a second. */
export function cachedHash(createSha256: () => Sha256): HashOf {
  const known = new WeakMap<Uint8Array, string>();
  return (bytes) => {
    let hash = known.get(bytes);
    if (hash === undefined) {
      const sha256 = createSha256();
      sha256.update(bytes);
      known.set(bytes, (hash = sha256.digest('hex')));
    }
    return hash;
  };
}

const encoder = new TextEncoder();

export const utf8 = (text: string): Uint8Array<ArrayBuffer> => encoder.encode(text);

/** A multiple of 3, so that only the last block is padded, and few enough to pass as arguments. */
const base64Block = 3 * 4096;

export function toBase64(bytes: Uint8Array): string {
  const blocks: string[] = [];
  for (let start = 0; start < bytes.length; start += base64Block) {
    blocks.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + base64Block))));
  }
  return blocks.join('');
}

/** Nothing where the text is not base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
