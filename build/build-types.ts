import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { packageRoot } from '../main/paths.ts';
import { withFieldComments } from './field-comments.ts';

const load = createRequire(import.meta.url);

/** Declarations for the library's two entries. Errors are left to `npm run typecheck`. */
export function buildTypes(outDir = path.join(packageRoot, 'dist/types')): void {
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
  const program = ts.createProgram(entries, { ...options, ...emitting, outDir, rootDir: packageRoot });

  // Iterating a Set also visits items added on the way, so this follows imports transitively.
  const needed = new Set(entries);
  for (const file of needed) {
    const { diagnostics } = program.emit(program.getSourceFile(file), (name, text) => {
      ts.sys.writeFile(name, text.includes('Field<') ? withFieldComments(text, load(file)) : text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) needed.add(path.resolve(path.dirname(file), fileName));
      }
    });
    if (diagnostics.length > 0)
      throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
}
