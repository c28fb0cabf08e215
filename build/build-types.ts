import { rmSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { packageRoot } from '../main/paths.ts';

/** Declarations for the library's two entries. Errors are left to `npm run typecheck`. */
export function buildTypes(): void {
  const outDir = path.join(packageRoot, 'dist/types');
  rmSync(outDir, { recursive: true, force: true });
  const { config } = ts.readConfigFile(path.join(packageRoot, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, packageRoot);
  const entries = ['main/library.ts', 'engine/library.ts'].map((entry) => path.join(packageRoot, entry));
  const emitting = {
    noEmit: false,
    noCheck: true,
    incremental: false,
    declaration: true,
    emitDeclarationOnly: true,
  };
  const { diagnostics } = ts
    .createProgram(entries, { ...options, ...emitting, outDir, rootDir: packageRoot })
    .emit();
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
