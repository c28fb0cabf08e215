import { globSync, readFileSync } from 'node:fs';
import { createLinter } from 'actionlint';

for (const file of globSync('.github/workflows/*.yml')) {
  const lint = await createLinter();
  for (const { line, column, message } of lint(readFileSync(file, 'utf8'), file)) {
    console.error(`${file}:${line}:${column}: ${message}`);
    process.exitCode = 1;
  }
}
