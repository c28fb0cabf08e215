import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { modelDocs, modelDocsFile } from '../../build/model-docs.ts';

test('docs/models.md is current (run node build/model-docs.ts)', () => {
  expect(readFileSync(modelDocsFile, 'utf8')).toBe(modelDocs());
});
