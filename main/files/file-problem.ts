import { accessSync, constants, existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../engine/spec/input-error.ts';

const wrongPath: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'its name is too long',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
};

const diskTrouble: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  EFBIG: 'the file would be too large for this disk',
  EBUSY: 'another program is using it',
};

/** A file system error in plain words. Any other error is returned as it is. */
export function fileProblem(error: unknown, verb: 'read' | 'write', file: string): unknown {
  const code = String((error as NodeJS.ErrnoException | undefined)?.code);
  if (code in wrongPath) return new InputError(`Cannot ${verb} ${file}: ${wrongPath[code]}.`);
  if (code in diskTrouble) return new Error(`Cannot ${verb} ${file}: ${diskTrouble[code]}.`);
  return error;
}

/** So that a mistyped folder is found before a long run, and not after it. */
export function refuseUnwritable(file: string): void {
  try {
    if (file !== '-') accessSync(existsSync(file) ? file : path.dirname(file), constants.W_OK);
  } catch (error) {
    throw fileProblem(error, 'write', file);
  }
}
