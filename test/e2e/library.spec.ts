import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { writeSessionFile } from '../../service/sessions/session-file.ts';
import type { SessionContent } from '../../service/sessions/session.ts';
import { openStore } from '../../main/store/store.ts';
import { scratchFolder } from '../support/cli.ts';
import { expect, expectAccessible, settled, test } from './fixtures.ts';
import { hashOf } from '../../main/store/blobs.ts';

const session = (name: string, rest: Partial<SessionContent> = {}): SessionContent => ({
  name,
  app: 'grid-fractal',
  notes: '',
  spec: { type: 'grid', mode: 'lockstep', seed: 1, size: 20, walkers: 20 },
  view: null,
  engineVersion: '1.0.0',
  ...rest,
});

function storeWith(sessions: SessionContent[]) {
  const store = openStore(scratchFolder());
  for (const content of sessions) store.sessions.save(content);
  store.close();
  return store.folder;
}

const namesOn = (page: Page) => page.getByRole('list', { name: 'Saved sessions' }).getByRole('heading');

async function choose(page: Page, name: string, action: string) {
  await page.getByRole('button', { name: `Actions for ${name}`, exact: true }).click();
  await page.getByRole('menuitem', { name: action }).click();
}

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

test('sessions are renamed, annotated, searched, duplicated, deleted, restored and carried in a file', async ({
  launch,
}) => {
  const suite = await launch({ dataFolder: storeWith([session('Coral'), session('Fern')]) });
  const { page } = suite;
  await expect(namesOn(page)).toHaveText(['Fern', 'Coral']);

  await choose(page, 'Coral', 'Rename');
  await page.getByLabel('Name', { exact: true }).fill('Fern');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('Another session is already named "Fern".');
  await expectAccessible(page);
  await page.getByLabel('Name', { exact: true }).fill('<b>Reef</b>');
  await page.keyboard.press('Enter');
  await expect(namesOn(page)).toHaveText(['Fern', '<b>Reef</b>']);

  await choose(page, 'Fern', 'Add notes');
  await page.getByRole('textbox', { name: 'Notes' }).fill('For Tuesday’s class');
  await page.getByRole('button', { name: 'Save notes' }).click();
  await choose(page, 'Fern', 'Duplicate');
  await page.getByRole('searchbox').fill('tuesday');
  await expect(namesOn(page)).toHaveText(['Fern (2)', 'Fern']);

  await choose(page, 'Fern (2)', 'Delete');
  await expect(namesOn(page)).toHaveText(['Fern']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(namesOn(page)).toHaveText(['Fern (2)', 'Fern']);
  await expectAccessible(page);

  const file = await suite.savedFile(() => choose(page, 'Fern', 'Export'));
  expect(path.basename(file)).toBe('Fern.meander');
  await suite.stop();

  const elsewhere = (await launch()).page;
  await expect(elsewhere.getByText('What you save in an app appears here')).toBeVisible();
  await elsewhere.locator('input[type=file]').setInputFiles(file);
  await expect(elsewhere.getByRole('list', { name: 'Saved sessions' })).toContainText('For Tuesday’s class');
});

test('a dropped file opens, and says when its numbers differ', async ({ suite }) => {
  const { page } = suite;
  await drop(page, 'holiday.jpg', 'not a session');
  await expect(page.getByRole('alert')).toContainText('holiday.jpg is not a Meander session file');

  const file = writeSessionFile(
    session('Gift', { digest: '0'.repeat(64), engineVersion: '0.9.0', view: { tab: 7 } }),
    hashOf,
  );
  await drop(page, 'gift.meander', Buffer.from(file).toString());
  await expect(page.getByLabel('Session name')).toHaveValue('Gift');
  await expect(page.getByText(/other numbers than when Meander 0\.9\.0/)).toBeVisible();
});

test('a session that a correction moved says which', async ({ suite }) => {
  const { page } = suite;
  const spec = { type: 'market', seed: 1, model: 'merton', calendar: 'weekdays', correlation: -0.2 };
  const old = session('Old', { app: 'market-charts', spec, digest: '0'.repeat(64) });
  await drop(page, 'old.meander', Buffer.from(writeSessionFile(old, hashOf)).toString());
  await expect(page.getByText(/Corrected since Meander 1\.0\.0.*no longer share every jump/)).toBeVisible();
  await expect(page.getByText('other numbers')).toHaveCount(0);
});

test('a long library shows more on request, and its thumbnails run no script', async ({ launch }) => {
  const thumbnail = `<svg xmlns="http://www.w3.org/2000/svg" width="48" height="27" onload="console.error('ran')"><script>console.error('ran')</script></svg>`;
  const { page } = await launch({
    dataFolder: storeWith(Array.from({ length: 30 }, () => session('Run', { thumbnail }))),
  });
  await expect(namesOn(page)).toHaveCount(24);
  await expect(page.locator('.session img').first()).toHaveJSProperty('naturalWidth', 48);
  await page.getByRole('button', { name: 'Show more' }).click();
  await expect(namesOn(page)).toHaveCount(30);
});

test('when the store cannot be written, Save says why and the work stays on screen and across apps', async ({
  launch,
}) => {
  const dataFolder = path.join(scratchFolder(), 'a file');
  writeFileSync(dataFolder, 'in the way');
  const suite = await launch({ dataFolder });
  const { page } = suite;
  await expect(page.getByRole('note')).toContainText('Sessions cannot be stored');
  await page
    .getByRole('list', { name: 'Apps' })
    .getByRole('link', { name: /Grid Fractal/ })
    .click();
  await settled(page);
  await page.getByLabel('Session name').fill('Precious');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText(/Sessions cannot be stored/).last()).toBeVisible();
  await settled(page);

  await suite.open('/');
  await suite.open('/apps/grid-fractal/');
  await expect(page.getByLabel('Session name')).toHaveValue('Precious');
  expect(readFileSync(dataFolder, 'utf8')).toBe('in the way');
});
