import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { meander, scratchFolder } from '../support/cli.ts';
import { expect, expectAccessible, settled, test, type Suite } from './fixtures.ts';

const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const status = (page: Page) => page.getByRole('contentinfo');

async function choose(page: Page, menu: string, entry: string) {
  await page.getByRole('button', { name: new RegExp(`^${menu}(:|$)`) }).click();
  await page.getByRole('menuitem', { name: entry }).first().click();
}

async function exportedCsv({ page, savedFile }: Suite) {
  await settled(page);
  return readFileSync(await savedFile(() => choose(page, 'Export', 'CSV')), 'utf8');
}

async function saveAs(page: Page, name: string) {
  await settled(page);
  await field(page, 'Session name').fill(name);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('banner')).toContainText('Saved');
}

const apps = [
  { app: 'Walk Explorer', parameter: 'Steps', value: '77', size: '77 steps' },
  { app: 'Grid Fractal', parameter: 'Particles', value: '345', size: '345 particles' },
  { app: 'Market Charts', parameter: 'Bars', value: '41', size: '41 bars' },
];

test('each app is opened, changed and saved, and gives the same numbers after a restart', async ({
  launch,
}) => {
  const first = await launch();
  await expect(first.page.getByRole('list', { name: 'Apps' }).locator('img')).toHaveCount(4);
  await expectAccessible(first.page);
  const exported = new Map<string, string>();
  for (const { app, parameter, value, size } of apps) {
    const { page } = first;
    await page.getByRole('list', { name: 'Apps' }).getByRole('link', { name: app }).click();
    await field(page, parameter).fill(value);
    await field(page, 'Seed').fill('journey');
    await expect(status(page)).toContainText('Seed journey');
    await expect(status(page)).toContainText(size);
    await saveAs(page, `My ${size}`);
    exported.set(app, await exportedCsv(first));
    await page.getByRole('button', { name: 'Back to Launcher' }).click();
  }
  await first.stop();

  const second = await launch();
  for (const { app, parameter, value, size } of apps) {
    await second.open('/');
    await second.page.getByRole('link', { name: `My ${size}` }).click();
    await expect(field(second.page, parameter)).toHaveValue(value);
    expect(await exportedCsv(second)).toBe(exported.get(app));
    await expect(second.page.getByText('other numbers')).toHaveCount(0);
  }
});

test('leaving an app keeps its state, and so does a crash', async ({ launch }) => {
  const first = await launch();
  await first.open('/apps/walk-explorer/');
  await field(first.page, 'Steps').fill('55');
  await choose(first.page, 'Apps', 'Grid Fractal');
  await expect(field(first.page, 'Particles')).toBeVisible();
  await choose(first.page, 'Apps', 'Walk Explorer');
  await expect(field(first.page, 'Steps')).toHaveValue('55');
  await first.stop('crash');

  const second = await launch();
  await second.open('/apps/walk-explorer/');
  await expect(field(second.page, 'Steps')).toHaveValue('55');
});

test('an error stands by its field, undo takes it back, and a large job waits for Run', async ({
  suite: { page, open },
}) => {
  await open('/apps/walk-explorer/');
  await settled(page);
  const walks = field(page, 'Walks');
  const opening = await walks.inputValue();
  await walks.fill('-3');
  await expect(walks).toHaveAccessibleDescription(/Walks must be a whole number .* but is -3/);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(walks).toHaveValue(opening);
  await settled(page);

  await open('/apps/grid-fractal/');
  await field(page, 'Size').fill('16384');
  await settled(page);
  await field(page, 'Particles').fill('2000000');
  await expect(status(page)).toContainText('is waiting');
  await status(page).getByRole('button', { name: 'Run' }).click();
  await status(page).getByRole('button', { name: 'Cancel' }).click();
  await expect(status(page)).toContainText('Cancelled');
});

test('opening a session asks before it replaces unsaved work', async ({ suite: { page, open } }) => {
  await open('/apps/walk-explorer/');
  await saveAs(page, 'Kept');
  await field(page, 'Steps').fill('66');
  await page.getByRole('button', { name: 'Back to Launcher' }).click();
  await page.getByRole('link', { name: 'Kept' }).click();
  await page.getByRole('button', { name: 'Keep as a session' }).click();
  await expect(field(page, 'Steps')).not.toHaveValue('66');
  await page.getByRole('button', { name: 'Back to Launcher' }).click();
  await expect(page.getByRole('link', { name: 'Kept' })).toHaveCount(2);
});

test('in a browser, keys switch apps and the copied spec runs in the CLI', async ({ suite, hostName }) => {
  test.skip(hostName !== 'browser', 'The native menu owns these keys.');
  const { page } = suite;
  await expect(page.getByRole('heading', { name: 'Meander' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+1');
  const csv = await exportedCsv(suite);
  await choose(page, 'Copy as', 'Spec');
  await expect(page.getByText('Spec copied')).toBeVisible();
  expect(meander(['run', '-'], { input: await suite.clipboard() }).stdout).toBe(csv);
  await page.keyboard.press('ControlOrMeta+l');
  await expect(page.getByRole('heading', { name: 'Meander' })).toBeVisible();
});

function suiteWith(config: string) {
  const suiteFolder = scratchFolder();
  writeFileSync(path.join(suiteFolder, '_shinyelectron.yml'), config);
  return { suiteFolder };
}

test('cards, menu and routes come from the config', async ({ launch }) => {
  const config =
    'app: {name: Class <b>kit}\napps:\n  - {id: grow, name: Grower, type: meander, path: apps/grid-fractal}\n';
  const { page } = await launch(suiteWith(config));
  await expect(page.getByRole('heading', { name: 'Class <b>kit' })).toBeVisible();
  await expect(page.getByRole('list', { name: 'Apps' }).getByRole('link')).toHaveText([/Grower/]);
  await choose(page, 'Apps', 'Grower');
  await settled(page);
  expect(new URL(page.url()).pathname).toBe('/apps/grow/');
});

test('broken YAML still starts, with the built-in apps and a warning', async ({ launch }) => {
  const { page } = await launch(suiteWith('app:\n  name: [unclosed\n'));
  await expect(page.getByRole('note')).toContainText(/line \d/);
  await expect(page.getByRole('link', { name: 'Market Charts' })).toBeVisible();
});
