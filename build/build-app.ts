import path from 'node:path';

import { build as buildPages } from 'vite';
import { packageRoot } from '../main/paths.ts';
import { buildNode } from './build-node.ts';

export const viteConfigFile = path.join(packageRoot, 'vite.config.ts');

/** Builds everything that the suite needs to run. Returns the input files of the Node bundles. */
export async function buildApp(): Promise<string[]> {
  const [bundled] = await Promise.all([buildNode(), buildPages({ configFile: viteConfigFile })]);
  return bundled;
}
