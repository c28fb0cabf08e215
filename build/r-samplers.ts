import { writeFile } from 'node:fs/promises';
import path from 'node:path';

/** Derived from R and treated as GPL, so it goes into no bundle: see docs/licences.md. */
export const rSamplers = 'lib-r-math.js';

/**
 * That package exports only a build that needs Node's `crypto`, which stops a page's bundler. These `browser`
 * fields lead the bundler to its build for pages. Once installed, it lies beside Meander. In a linked checkout it
 * lies inside, which the nearer file says; the tarball leaves that one out.
 */
export async function pointPagesAtRSamplers(webFolder: string): Promise<void> {
  const write = (folder: string, modules: string): Promise<void> =>
    writeFile(
      path.join(webFolder, folder, 'package.json'),
      JSON.stringify({ type: 'module', browser: { [rSamplers]: `${modules}/${rSamplers}/dist/web.mjs` } }),
    );
  await Promise.all([write('.', '../../..'), write('chunks', '../../../node_modules')]);
}
