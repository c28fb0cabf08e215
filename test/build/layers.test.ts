import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();
async function objections(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages
    .filter(({ ruleId, fatal }) => fatal || ruleId === 'meander/layers')
    .map(({ message }) => message);
}

test.each([
  ['engine/grid/a.ts', "import '../../main/paths.ts';"],
  ['engine/grid/a.ts', "import 'node:fs';"],
  ['engine/grid/a.ts', "import type { A } from '../../main/host/calls.ts';"],
  ['engine/a.ts', "await import('../renderer/api/client.ts');"],
  ['renderer/a.ts', "import { findCall } from '../main/host/calls.ts';"],
  ['renderer/a.ts', "import type { Pool } from '../main/pool/pool.ts';"],
  ['renderer/a.ts', "export * from '../apps/grid-fractal/main.tsx';"],
  ['apps/walk-explorer/a.ts', "import '../grid-fractal/main.tsx';"],
  ['main/a.ts', "import '../renderer/api/client.ts';"],
  ['main/desktop/a.ts', "import { app } from 'electron';"],
  ['service/pool/a.ts', "import 'node:events';"],
  ['service/calls/a.ts', "import type { A } from '../../main/host/services.ts';"],
  ['service/runs/a.ts', "import '../export/export-run.ts';"],
  ['engine/market/a.ts', "import type { A } from '../prices/spec.ts';"],
  ['engine/job/a.ts', "await import('../registry.ts');"],
  ['engine/unlisted/a.ts', "import '../spec/fields.ts';"],
  ['main/feed/a.ts', "import '../cli/field-flags.ts';"],
  ['renderer/sessions/a.ts', "import '../frame/studio-bar.tsx';"],
])('%s may not have: %s', async (file, code) => {
  expect(await objections(file, code)).toEqual([expect.stringMatching(/import/)]);
});

test.each([
  ['apps/walk-explorer/a.ts', "import '../../renderer/api/client.ts'; import '../../engine/job/wire.ts';"],
  ['renderer/a.ts', "import type { CallName } from '../main/host/calls.ts';"],
  ['main/desktop/electron/a.ts', "import { app } from 'electron'; import 'node:fs';"],
  ['engine/prices/a.ts', "import '../market/simulation.ts'; import './spec.ts';"],
])('%s may have: %s', async (file, code) => {
  expect(await objections(file, code)).toEqual([]);
});
