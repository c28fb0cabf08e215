import path from 'node:path';

import { build as buildPages } from 'vite';
import { packageRoot } from '../main/paths.ts';
import { buildNode } from './build-node.ts';

export const viteConfigFile = path.join(packageRoot, 'vite.config.ts');

/** All that it takes to run the suite. Gives what went into the Node side's bundles. */
export async function buildApp(): Promise<string[]> {
  const [bundled] = await Promise.all([buildNode(), buildPages({ configFile: viteConfigFile })]);
  return bundled;
}
