import { z } from 'zod';
import { InputError, messageOf } from '../../engine/spec/input-error.ts';
import { decodeText } from '../../engine/spec/decode-text.ts';
import { withoutFolders } from './file-names.ts';
import { limits, type SessionContent } from './session.ts';
import { fromBase64, toBase64, utf8, type HashOf } from '../bytes.ts';

export const sessionExtension = 'meander';

/** The largest data in base64, and room for the rest. */
export const maxSessionFile = 400_000_000;

const format = 'meander-session';
const version = 1;

/** Parsed JSON takes far more memory than its text, so the number of values has a limit of its own. */
const maxValues = 2_000_000;

const header = z.object({ format: z.literal(format), version: z.int().positive() });

// Unknown keys are ignored: a later release may add some without changing the version.
const body = z.object({
  name: z.string(),
  notes: z.string().default(''),
  app: z.string(),
  engineVersion: z.string().regex(/^[\w.+-]{1,64}$/, 'expected a version such as 1.0.0'),
  digest: z.string().max(200).optional(),
  spec: z.unknown().default(null),
  view: z.unknown().default(null),
  thumbnail: z.string().max(limits.thumbnailCharacters).optional(),
  data: z.object({ sha256: z.string(), base64: z.string() }).optional(),
});

/** One JSON document. Nothing in it is compressed, so a small file can never unpack into a large one. */
export function writeSessionFile(session: SessionContent, hashOf: HashOf): Uint8Array {
  const { name, notes, app, engineVersion, digest, thumbnail, data: bytes } = session;
  const [spec, view] = [session.spec, session.view].map((value) => withoutFolders(value));
  const data = bytes && { sha256: hashOf(bytes), base64: toBase64(bytes) };
  const file = { format, version, name, notes, app, engineVersion, digest, spec, view, thumbnail, data };
  return utf8(`${JSON.stringify(file, undefined, 2)}\n`);
}

function hasTooManyValues(text: string): boolean {
  const marks = /[[{,]/g;
  let count = 0;
  while (count <= maxValues && marks.test(text)) count++;
  return count > maxValues;
}

function parseJson(bytes: Uint8Array, fileName: string): unknown {
  let text: string;
  try {
    text = decodeText(bytes, fileName);
  } catch (error) {
    throw new InputError(
      `${fileName} is not a Meander session file, which is JSON text. ${messageOf(error)}`,
    );
  }
  if (hasTooManyValues(text))
    throw new InputError(`${fileName} holds more than ${maxValues} values, which no session does.`);
  try {
    return JSON.parse(text);
  } catch {
    if (text.includes(format))
      throw new InputError(`${fileName} is damaged or cut short: it is not valid JSON.`);
    return undefined;
  }
}

/** Checks the form of an untrusted file. Whether its spec can run is for `importSession` to check. */
export function readSessionFile(bytes: Uint8Array, fileName: string, hashOf: HashOf): SessionContent {
  if (bytes.length > maxSessionFile)
    throw new InputError(`${fileName} is larger than the limit of ${maxSessionFile / 1e6} MB.`);
  const json = parseJson(bytes, fileName);
  const found = header.safeParse(json).data?.version;
  if (found === undefined)
    throw new InputError(
      `${fileName} is not a Meander session file: it lacks "format": "${format}" and a version.`,
    );
  if (found > version) {
    throw new InputError(
      `${fileName} comes from a newer release of Meander (format version ${found}; this one reads up to ` +
        `${version}). Update Meander to open it.`,
    );
  }
  const parsed = body.safeParse(json);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`${fileName} is damaged at ${path.join('.')}: ${message}.`);
  }
  const { data, ...content } = parsed.data;
  if (!data) return content;
  const decoded = fromBase64(data.base64);
  if (!decoded || hashOf(decoded) !== data.sha256)
    throw new InputError(`${fileName} is damaged: its data does not match its checksum.`);
  return { ...content, data: decoded };
}
