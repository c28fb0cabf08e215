import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../paths.ts';

/** Electron's executable, if it has been downloaded. Importing `electron` to ask would start the download. */
export function electronBinary(): string | undefined {
  const folder = path.join(packageRoot, 'node_modules/electron');
  const pointer = path.join(folder, 'path.txt');
  if (!existsSync(pointer)) return undefined;
  const binary = path.join(folder, 'dist', readFileSync(pointer, 'utf8').trim());
  return existsSync(binary) ? binary : undefined;
}
