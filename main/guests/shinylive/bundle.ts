import { z } from 'zod';
import { InputError, messageOf, quote } from '../../../engine/spec/input-error.ts';
import type { Language } from '../../config/config.ts';

export interface BundleFile {
  readonly name: string;
  /** Base64 when the file is binary. */
  readonly content: string;
  readonly type: 'text' | 'binary';
}

/** The sources of one Shinylive app. */
export interface Bundle {
  readonly language: Language;
  readonly files: readonly BundleFile[];
  /** The `#|` lines of a Quarto block, without that prefix. They are YAML. */
  readonly options: readonly string[];
}

export const maxBytes = 256 * 2 ** 20;
export const tooLarge = (source: string): InputError =>
  new InputError(`${source} is over ${maxBytes / 2 ** 20} MB, the limit for a Shinylive bundle.`);

// R's JSON writer turns an empty file's text into an empty list.
const content = z.union([z.string(), z.tuple([]).transform(() => '')]);

const appJson = z
  .array(z.object({ name: z.string(), content, type: z.enum(['text', 'binary']).nullish() }))
  .min(1);

export function parseAppJson(text: string, source: string): Bundle {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${source} is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
  const parsed = appJson.safeParse(json);
  if (!parsed.success) {
    const [index, key] = parsed.error.issues[0].path;
    const fault =
      index === undefined
        ? `it holds ${quote(json)}`
        : `entry ${Number(index) + 1} has no valid ${String(key ?? 'name')}`;
    throw new InputError(
      `${source} must be a list of {"name", "content", "type": "text" or "binary"}, but ${fault}.`,
    );
  }
  const files = parsed.data.map(({ name, content, type }) => ({ name, content, type: type ?? 'text' }));
  return { language: files.some(({ name }) => name === 'app.py') ? 'python' : 'r', files, options: [] };
}

export function bytesOf({ name, content, type }: BundleFile): Buffer {
  if (type === 'text') return Buffer.from(content);
  // Buffer.from skips what is not base64, which would silently write a damaged file.
  const digits = content.replace(/\s/g, '').replace(/={1,2}$/, '');
  if (/[^\w+/-]/.test(digits) || digits.length % 4 === 1)
    throw new InputError(`${quote(name)} is marked as binary, but its content is not base64.`);
  return Buffer.from(digits, 'base64');
}
