// The desktop shell's code that runs inside a page, in a real page. The stand-in for Electron has no DOM.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../main/paths.ts';
import { showsApps } from '../../main/self-test/in-page.ts';
import { expect, test } from './fixtures.ts';

test("the self-test sees the launcher's apps, and Edit > Undo reaches the R editor and a text field", async ({
  suite,
  hostName,
}) => {
  test.skip(hostName !== 'browser', 'There the preload is already loaded.');
  const { page } = suite;
  await expect.poll(() => page.evaluate(showsApps)).toBe(true);

  await suite.open('/apps/r-console/');
  const preload = readFileSync(path.join(packageRoot, 'dist/node/preload.cjs'), 'utf8');
  await page.evaluate(`(function (require) { ${preload} })(() => ({
    contextBridge: { exposeInMainWorld() {} },
    ipcRenderer: { send() {}, on: (_, deliver) => (globalThis.fromMenu = (type) => deliver({}, { type })) },
  }))`);
  const menu = (type: string) => page.evaluate(`fromMenu('${type}')`);

  const editor = page.getByRole('textbox', { name: 'R script' });
  await expect(editor).toContainText('matplot');
  await editor.fill('1 + 1');
  await expect(editor).toHaveText('1 + 1');
  await menu('undo');
  await expect(editor).toContainText('matplot');
  await menu('redo');
  await expect(editor).toHaveText('1 + 1');

  await page.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus());
  await page.keyboard.type('typed');
  await menu('undo');
  await expect(page.locator('body > textarea')).toHaveValue('');
});
