import { InputError } from './input-error.ts';

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/** Specs, configs and scripts: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const encoding = encodingOf(bytes);
  let text: string | undefined;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Guessing a code page could silently change a text seed or a name.
    const lines = new TextDecoder(encoding).decode(bytes).split('\n');
    const line = lines.findIndex((candidate) => candidate.includes('\uFFFD')) + 1;
    throw new InputError(
      `${fileName}, line ${line}: this is not UTF-8 or UTF-16 text. Save the file as UTF-8.`,
    );
  }
  if (text.includes('\0'))
    throw new InputError(`${fileName} is not UTF-8 or UTF-16 text. Save the file as UTF-8.`);
  return text.replace(/^\uFEFF+/, '').replace(/\r+\n?/g, '\n');
}
