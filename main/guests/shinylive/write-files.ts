import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError, quote } from '../../../engine/spec/input-error.ts';

export interface OutputFile {
  /** From the output folder, with forward slashes. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

const refusal = (name: string, reason: string): InputError =>
  new InputError(`${quote(name)} ${reason}. Nothing was written.`);

/** Normalises a name from a bundle. Every OS's rules apply, so that a bundle unpacks the same on all. */
export function safeName(name: string): string {
  const parts = name.split(/[/\\]/).filter((part) => part !== '' && part !== '.');
  if (/^([/\\]|[a-z]:)/i.test(name) || parts.some((part) => /^\.\.[. ]*$/.test(part)))
    throw refusal(name, 'would leave the output folder');
  const isDevice = (part: string): boolean => /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(part);
  const isUnusable = (part: string): boolean =>
    /[:\p{Cc}]/u.test(part) || Buffer.byteLength(part) > 255 || isDevice(part);
  if (parts.length === 0 || /[/\\]$/.test(name) || parts.some(isUnusable))
    throw refusal(name, 'cannot be the name of a file');
  // Files under .git, such as hooks, can make Git run commands.
  if (parts.some((part) => part.toLowerCase() === '.git'))
    throw refusal(name, 'would write into a .git folder');
  return parts.join('/');
}

function parentsOf(name: string): string[] {
  const parts = name.split('/');
  return parts.slice(1).map((_, index) => parts.slice(0, index + 1).join('/'));
}

function checkAgainstEachOther(names: readonly string[]): void {
  // macOS and Windows take names that differ only in case for one file.
  const fold = (name: string): string => name.normalize().toLowerCase();
  const taken = new Set(names.flatMap(parentsOf).map(fold));
  for (const name of names) {
    if (taken.has(fold(name))) throw refusal(name, 'is the name of two things in the bundle');
    taken.add(fold(name));
  }
}

function checkAgainstDisk({ name, bytes }: OutputFile, folder: string, overwrite: boolean): void {
  for (const step of [...parentsOf(name), name]) {
    const file = path.join(folder, step);
    const found = lstatSync(file, { throwIfNoEntry: false });
    if (!found) return;
    if (found.isSymbolicLink())
      throw refusal(name, `would follow the link ${file}, which may leave the output folder`);
    if (step === name ? !found.isFile() : !found.isDirectory()) throw refusal(name, `is blocked by ${file}`);
    if (step === name && !overwrite && !readFileSync(file).equals(bytes))
      throw refusal(name, `is already in ${folder}, with other content. Add --force to replace it`);
  }
}

/** Checks every file before it writes the first. Names must have been through `safeName`. */
export function writeFiles(files: readonly OutputFile[], folder: string, overwrite: boolean): string[] {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new InputError(`--out must be a folder, but ${folder} is a file.`);
  checkAgainstEachOther(files.map(({ name }) => name));
  for (const file of files) checkAgainstDisk(file, folder, overwrite);
  return files.map(({ name, bytes }) => {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, bytes);
    return file;
  });
}
