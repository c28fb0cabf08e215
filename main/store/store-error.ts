import { messageOf } from '../../engine/spec/input-error.ts';
import { StoreError } from '../../service/sessions/storage.ts';

/** Damage that a check found, as opposed to damage that SQLite stumbled on. */
export class DamageError extends Error {}

function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function isDamage(error: unknown): boolean {
  // Only JSON is ever written to the JSON columns, and SQLite's own checks cannot see inside them.
  const isBadJson = error instanceof SyntaxError || messageOf(error) === 'malformed JSON';
  return isBadJson || error instanceof DamageError || /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

export const isBusy = (error: unknown): boolean => /^SQLITE_(BUSY|PROTOCOL)/.test(codeOf(error));

const diskFaults: readonly (readonly [code: RegExp, cause: string, advice: string])[] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'the disk is full', 'Free some space'],
  [/^(SQLITE_IOERR|EFBIG|EIO)/, 'the disk is full or failing', 'Free some space'],
  [
    /^(SQLITE_(READONLY|CANTOPEN|PERM)|EROFS|EACCES|EPERM)/,
    'the folder or its disk is read-only',
    'Make it writable',
  ],
  [/^(ENOTDIR|EEXIST|ENOENT)/, 'that path is not a folder', 'Correct the path'],
];

export const isDiskFault = (error: unknown): boolean => diskFaults.some(([code]) => code.test(codeOf(error)));

/** Puts a failure of SQLite or the file system in a user's words. Other errors pass through. */
export function explain(error: unknown, folder: string): unknown {
  const fail = (reason: string): StoreError =>
    new StoreError(`Sessions cannot be stored in ${folder}: ${reason}`, { cause: error });
  const fault = diskFaults.find(([code]) => code.test(codeOf(error)));
  if (fault)
    return fail(`${fault[1]}. ${fault[2]} and try again, or set MEANDER_DATA_DIR to another folder.`);
  if (isBusy(error)) return fail('another program holds the store locked. Close it and try again.');
  return codeOf(error).startsWith('SQLITE_') ? fail(`${messageOf(error)}.`) : error;
}
