import lzString from 'lz-string';
import { InputError } from '../../../engine/spec/input-error.ts';
import { maxBytes, parseAppJson, tooLarge, type Bundle } from './bundle.ts';

const source = 'The share link';

function unpack(code: string): string | null {
  try {
    return lzString.decompressFromEncodedURIComponent(code);
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(source);
    return null;
  }
}

/** The app that an address holds after `#code=`, or nothing for any other address. */
export function bundleInLink(address: string): Bundle | undefined {
  const code = new URLSearchParams(URL.canParse(address) ? new URL(address).hash.slice(1) : '').get('code');
  if (code === null) return undefined;
  const text = unpack(code);
  if (!text) throw new InputError(`${source} is damaged or cut short. Copy the whole address.`);
  if (text.length > maxBytes) throw tooLarge(source);
  return parseAppJson(text, source);
}
