import { withCommas } from '../../numbers/format.ts';
import { streamFrom, type NormalMethod, type Stream } from '../../random/stream.ts';
import { InputError } from '../../spec/input-error.ts';

const shortage = 'The random bytes ran out';

/** Whether the bytes ran out. It checks the message, since an error loses its class between threads. */
export function isShortage(error: unknown): boolean {
  return error instanceof InputError && error.message.startsWith(shortage);
}

/** Reads `bytes` once, as little-endian 32-bit words, and never wraps around. */
export function byteStream(
  bytes: Uint8Array,
  normalMethod?: NormalMethod,
): { stream: Stream; used(): number } {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let used = 0;
  const nextWord = (): number => {
    if (used + 4 > bytes.length) {
      const advice = 'A step takes about 8. Lower walks or steps, or give more bytes.';
      throw new InputError(
        `${shortage}: the source has only ${withCommas(bytes.length)}. ${advice}`,
        'source',
      );
    }
    used += 4;
    return words.getUint32(used - 4, true);
  };
  return { stream: streamFrom(nextWord, normalMethod), used: () => used };
}
