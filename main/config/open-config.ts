import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { Document, LineCounter, parseDocument } from 'yaml';
import { InputError, messageOf } from '../../engine/spec/input-error.ts';
import { decodeText } from '../../engine/spec/decode-text.ts';
import { configFileName } from './config.ts';
import { Section } from './section.ts';

const maxBytes = 1_000_000;

export interface OpenConfig {
  readonly root: Section;
  /** The file exists but could not be read or parsed. */
  readonly broken: boolean;
  /** Call this last: it reports every key that has not been read as unknown. */
  warnings(): string[];
}

function withoutFile(warning: string, broken: boolean): OpenConfig {
  const root = new Section({ document: new Document(), warn: () => undefined }, null);
  const outcome = broken ? ' Until then, the built-in apps are shown, with default settings.' : '';
  return { root, broken, warnings: () => [warning + outcome] };
}

function parse(text: string): OpenConfig {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const at = (offset: number): string => `${configFileName}, line ${lineCounter.linePos(offset).line}`;
  // R users close a file with "---", as they do front matter.
  const error = document.errors.find(
    ({ code, pos }) => code !== 'MULTIPLE_DOCS' || text.slice(pos[0]).trim() !== '---',
  );
  if (error) {
    const reason = error.code === 'MULTIPLE_DOCS' ? 'A second document starts here' : error.message;
    return withoutFile(`${at(error.pos[0])}: this is not valid YAML. ${reason}. Fix the line.`, true);
  }

  const found: { offset: number; message: string }[] = [];
  const warn = (offset: number, message: string): void => void found.push({ offset, message });
  const root = new Section({ document, warn }, document.contents);
  const warnings = (): string[] => {
    root.warnOfUnknownKeys();
    found.sort((a, b) => a.offset - b.offset);
    return [...new Set(found.map(({ offset, message }) => `${at(offset)}: ${message}`))];
  };
  return { root, broken: false, warnings };
}

/** Never throws: a suite starts whatever state its file is in. */
export function openConfig(folder: string): OpenConfig {
  const file = path.join(folder, configFileName);
  if (!existsSync(file))
    return withoutFile(`${folder} has no ${configFileName}, so the default settings apply.`, false);
  try {
    if (statSync(file).size > maxBytes) throw new InputError(`${configFileName} is over 1 MB. Shorten it.`);
    // Text pasted from a web page may be indented with no-break spaces, which YAML does not accept.
    const text = decodeText(readFileSync(file), configFileName);
    return parse(text.replace(/^[\s-]+|:\u00a0/gm, (gap) => gap.replaceAll('\u00a0', ' ')));
  } catch (error) {
    const isExplained = error instanceof InputError;
    return withoutFile(
      isExplained ? error.message : `${configFileName} cannot be read (${messageOf(error)}). Fix that.`,
      true,
    );
  }
}
