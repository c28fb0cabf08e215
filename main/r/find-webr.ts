import { createRequire } from 'node:module';
import path from 'node:path';
import { packageRoot } from '../paths.ts';

/** Scripts that R and the console's frame load unbundled. */
export const runtimeFolder = path.join(packageRoot, 'main/r/runtime');

/** The entry file of webR, which is installed apart from Meander because its binaries are under the GPL. */
export function findWebR(from = packageRoot): string {
  try {
    return createRequire(path.join(from, 'package.json')).resolve('webr');
  } catch {
    throw new Error(
      'R needs the optional package webr (47 MB), which is not installed. Add it beside Meander with "npm install webr ws". Its binaries are licensed under the GNU GPL version 3, apart from Meander.',
    );
  }
}
