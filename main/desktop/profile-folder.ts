import { accessSync, constants, mkdirSync, mkdtempSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/**
 * Where Chromium keeps its caches and the single-instance lock, so each store has one instance. On a disk
 * that cannot be written the lock would fail, and the app would quit silently, so a temporary folder is used.
 */
export function profileFolder(dataFolder: string): string {
  const folder = path.join(dataFolder, 'chromium');
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    return mkdtempSync(path.join(os.tmpdir(), 'meander-'));
  }
}
