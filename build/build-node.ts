import { chmod, copyFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { pictureFonts } from '../main/files/export/picture-fonts.ts';
import { packageRoot } from '../main/paths.ts';

const outdir = path.join(packageRoot, 'dist/node');

const webFolder = path.join(packageRoot, 'dist/web');

const common = {
  absWorkingDir: packageRoot,
  outdir,
  bundle: true,
  metafile: true,
  logLevel: 'warning',
  platform: 'node',
  target: 'node20',
  // Native, WebAssembly or separately licensed: all else is bundled, so that an install stays small.
  external: ['electron', 'better-sqlite3', '@resvg/resvg-wasm', 'webr', 'bufferutil', 'utf-8-validate'],
} satisfies BuildOptions;

const modules = {
  ...common,
  format: 'esm',
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  // Bundled CommonJS packages require Node's own modules.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
} satisfies BuildOptions;

/** Bundles the Node side into dist/node and the library for pages into dist/web, and gives what went into it. */
export async function buildNode(): Promise<Metafile[]> {
  for (const folder of [outdir, webFolder]) await rm(folder, { recursive: true, force: true });
  const entryPoints = {
    meander: 'main/cli/meander.ts',
    worker: 'main/pool/worker.ts',
    library: 'main/library.ts',
    'electron-main': 'main/electron/main.ts',
  };
  const results = await Promise.all([
    build({ ...modules, entryPoints }),
    build({
      ...modules,
      banner: {},
      platform: 'browser',
      target: 'es2023',
      outdir: webFolder,
      alias: { crypto: './build/crypto-for-pages.ts' },
      entryPoints: ['engine/library.ts'],
    }),
    build({
      ...common,
      format: 'cjs',
      entryPoints: { preload: 'preload/preload.ts' },
      outExtension: { '.js': '.cjs' },
    }),
  ]);
  await chmod(path.join(outdir, 'meander.js'), 0o755);
  for (const font of pictureFonts) {
    await copyFile(path.join(packageRoot, 'node_modules', font), path.join(outdir, path.basename(font)));
  }
  return results.map(({ metafile }) => metafile);
}
