import path from 'node:path';
import { InputError, messageOf, quote } from '../../engine/spec/input-error.ts';
import { decodeText } from '../../engine/spec/decode-text.ts';
import { readLimited } from './read-limited.ts';

const maxSpecBytes = 100_000_000;
/** The YAML parser needs about a hundred times the text in memory. */
const maxYamlLength = 5_000_000;

async function parseSpecText(text: string, name: string): Promise<unknown> {
  if (text.trim() === '')
    throw new InputError(`${name} is empty. A spec looks like {"type": "walk", "model": "normal"}.`);
  if (/^\s*\{\s*[“”„]/.test(text)) {
    throw new InputError(`${name} has curly quotes, as a word processor writes them. Use straight ones: ".`);
  }
  try {
    return JSON.parse(text);
  } catch (jsonError) {
    if (text.length > maxYamlLength)
      throw new InputError(`${name} is not valid JSON: ${messageOf(jsonError)}`);
  }
  // YAML also takes JSON with a trailing comma, and its messages have line numbers.
  const { parse, YAMLError } = await import('yaml');
  try {
    return parse(text, { logLevel: 'error' });
  } catch (error) {
    const line = error instanceof YAMLError ? error.linePos?.[0].line : undefined;
    const reads = line === undefined ? '' : ` That line reads ${quote(text.split('\n')[line - 1].trim())}.`;
    throw new InputError(
      `${name} is neither JSON nor YAML: ${messageOf(error).split('\n')[0].replace(/:$/, '.')}${reads}`,
    );
  }
}

export interface SpecFile {
  /** Not yet checked. */
  readonly spec: unknown;
  /** Where the file names in it start from. */
  readonly folder: string;
}

/** A spec in JSON or YAML, from a file or from standard input for `-`. */
export async function readSpec(file: string): Promise<SpecFile> {
  const name = file === '-' ? 'Standard input' : file;
  const spec = await parseSpecText(decodeText(await readLimited(file, maxSpecBytes), name), name);
  return { spec, folder: path.resolve(path.dirname(file)) };
}
