import path from 'node:path';
import { build as buildPages } from 'vite';
import { packageRoot } from '../main/paths.ts';
import { buildNode } from './build-node.ts';

await Promise.all([buildNode(), buildPages({ configFile: path.join(packageRoot, 'vite.config.ts') })]);
