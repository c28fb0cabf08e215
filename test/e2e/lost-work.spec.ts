import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { meander, scratchFolder, startMeander } from '../support/cli.ts';
import { expect, expectAccessible, settled, test } from './fixtures.ts';

const walks = '/apps/walk-explorer/';
const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const steps = (page: Page) => field(page, 'Steps');
const sessionName = (page: Page) => field(page, 'Session name');
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const answer = (page: Page, name: string) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

async function choose(page: Page, menu: string, entry?: string) {
  await page.getByRole('button', { name: new RegExp(`^${menu}(:|$)`) }).click();
  await page.getByRole('menuitem', { name: entry }).first().click();
}

async function save(page: Page, name?: string) {
  if (name) await sessionName(page).fill(name);
  await press(page, 'Save');
  await expect(page.getByRole('banner')).toContainText('Saved');
}

function storeAndCli() {
  const dataFolder = scratchFolder();
  const sessions = (args: string[], spec?: object) =>
    meander(['sessions', ...args], { env: { MEANDER_DATA_DIR: dataFolder }, input: JSON.stringify(spec) })
      .stdout;
  return { dataFolder, sessions, exported: (name: string) => JSON.parse(sessions(['export', name])) };
}

test('a preset or New starts an untitled document after asking, and versions can be restored', async ({
  launch,
}) => {
  const { dataFolder, exported } = storeAndCli();
  const { page, open, savedFile } = await launch({ dataFolder });
  await open(walks);
  await steps(page).fill('41');
  await save(page, 'Mine');
  await steps(page).fill('42');
  await choose(page, 'Presets');
  await expectAccessible(page);
  await answer(page, 'Cancel');
  await expect(steps(page)).toHaveValue('42');
  await choose(page, 'Presets');
  await answer(page, 'Save');
  await expect(sessionName(page)).toHaveValue('Untitled walk');
  await save(page);
  expect(exported('Mine').spec.steps).toBe(42);

  await steps(page).fill('43');
  await press(page, 'New');
  await answer(page, 'Don’t save');
  await expect(steps(page)).toHaveValue('300');

  await press(page, 'Back to Launcher');
  await choose(page, 'Actions for Mine', 'Versions');
  await expect(page.getByRole('list', { name: 'Versions' }).getByRole('heading')).toHaveText([
    'Version 2',
    'Version 1',
  ]);
  await expect(page.getByRole('dialog')).toContainText('steps 41 → 42');
  await expectAccessible(page);
  await answer(page, 'Restore version 1');
  await expect(page.getByText('Restored version 1')).toBeVisible();
  expect(exported('Mine').spec.steps).toBe(41);
  await press(page, 'Undo');
  await expect.poll(() => exported('Mine').spec.steps).toBe(42);

  await choose(page, 'Actions for Mine', 'Add notes');
  await field(page, 'Notes').fill('For Tuesday');
  await page.keyboard.press('Escape');
  await answer(page, 'Keep writing');
  await answer(page, 'Save notes');
  await expect.poll(() => exported('Mine').notes).toBe('For Tuesday');

  await open(walks);
  await steps(page).fill('-5');
  await save(page, 'Faulty');
  await press(page, 'Back to Launcher');
  await savedFile(() => choose(page, 'Actions for Faulty', 'Export'));
  await expect(page.getByText('This export cannot be imported: steps must be')).toBeVisible();
});

test('tabs keep their own drafts, and a save over a changed session offers to keep both', async ({
  launch,
  hostName,
}) => {
  test.skip(hostName !== 'browser', 'The desktop app has one window.');
  const { dataFolder, sessions, exported } = storeAndCli();
  const first = await launch({ dataFolder });
  const { page } = first;
  await first.open(walks);
  await steps(page).fill('50');
  await save(page, 'Shared');

  // Like Duplicate Tab, this copies the tab's storage.
  const [twin] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => void window.open(location.href)),
  ]);
  await expect(steps(twin)).toHaveValue('50');
  await steps(page).fill('51');
  await steps(twin).fill('52');
  await Promise.all([page.reload(), twin.reload()]);
  await expect(steps(page)).toHaveValue('51');
  await expect(steps(twin)).toHaveValue('52');

  await save(page);
  await press(twin, 'Save');
  await answer(twin, 'Keep both');
  await expect(sessionName(twin)).toHaveValue('Shared (2)');
  expect(['Shared', 'Shared (2)'].map((name) => exported(name).spec.steps)).toEqual([51, 52]);

  await steps(page).fill('53');
  sessions(['save', 'Shared', '-'], { type: 'walk', model: 'normal', walks: 2, steps: 9 });
  await press(page, 'Save');
  await answer(page, 'Replace');
  await expect(page.getByRole('banner')).toContainText('Saved');
  sessions(['revert', 'Shared', '3']);
  await page.reload();
  await expect(steps(page)).toHaveValue('9');

  sessions(['rename', 'Shared (2)', 'Twin']);
  await press(twin, 'Save');
  await expect(sessionName(twin)).toHaveValue('Twin');
  await steps(twin).fill('54');
  await twin.close({ runBeforeUnload: true });
  await steps(page).fill('55');
  await page.keyboard.press('Alt+n');
  await answer(page, 'Cancel');
  await press(page, 'Back to Launcher');
  await press(page, 'Discard Twin');
  await press(page, 'Undo');
  await press(page, 'Continue Twin');
  await expect(steps(page)).toHaveValue('54');
  await first.stop('crash');

  const second = await launch({ dataFolder });
  await expect(second.page.getByRole('list', { name: 'Unsaved work' }).getByRole('heading')).toHaveText([
    'Twin',
    'Shared',
  ]);
  await expectAccessible(second.page);
  await press(second.page, 'Continue Shared');
  await expect(steps(second.page)).toHaveValue('55');
});

test('an export holds no folder, and a drop, an import or Open in R replaces no work', async ({ launch }) => {
  const { dataFolder, sessions, exported } = storeAndCli();
  const file = `${import.meta.dirname}/../fixtures/prices/yahoo-classic.csv`;
  sessions(['save', 'Prices', '-'], { type: 'prices', file });
  const { page, open, savedFile } = await launch({ dataFolder });
  const text = readFileSync(await savedFile(() => choose(page, 'Actions for Prices', 'Export')), 'utf8');
  expect(JSON.parse(text).spec.file).toBe('yahoo-classic.csv');

  await open('/apps/market-charts/');
  await field(page, 'Bars').fill('61');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'prices.meander'));
    return transfer;
  }, text);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(page.getByRole('dialog')).toContainText('Keep your unsaved work?');
  await page.reload();
  await answer(page, 'Keep as a session');
  await expect(sessionName(page)).toHaveValue('Prices');
  expect(exported('Untitled market').spec.bars).toBe(61);

  await page.getByLabel('File of prices').setInputFiles(file.replace('yahoo-classic', 'stooq-en'));
  await answer(page, 'Import');
  await expect(sessionName(page)).not.toHaveValue('Prices');
  await choose(page, 'Presets');
  await expect(page.getByRole('dialog')).toContainText('Save your changes?');
  await answer(page, 'Cancel');
  await save(page, 'Other');
  expect(['Prices', 'Other'].map((name) => exported(name).spec.file)).toEqual([
    'yahoo-classic.csv',
    'stooq-en.csv',
  ]);

  const script = field(page, 'R script');
  await open('/apps/r-console/');
  await script.fill('mine <- 1');
  await press(page, 'New');
  await answer(page, 'Cancel');
  await save(page, 'Script');
  await choose(page, 'Apps', 'Market Charts');
  await press(page, 'Open in R');
  await expect(page.getByRole('button', { name: /^Data: Prices/ })).toBeVisible();
  await expect(sessionName(page)).toHaveValue('Untitled script');
  await expect(script).toHaveText('mine <- 1');
});

test('with the server stopped nothing is lost, and the page recovers by itself', async ({
  page,
  hostName,
}) => {
  test.skip(hostName !== 'browser', 'The desktop app has no server.');
  const { dataFolder, sessions, exported } = storeAndCli();
  const file = `${import.meta.dirname}/../fixtures/prices/yahoo-classic.csv`;
  sessions(['save', 'Prices', '-'], { type: 'prices', file });
  const serve = (port: string) =>
    startMeander(['serve', '--port', port, '--no-open', '--workers', '1'], { MEANDER_DATA_DIR: dataFolder });
  let server = serve('0');
  try {
    const address = new URL(await server.firstLine());
    const restart = async () => new URL(await (server = serve(address.port)).firstLine());
    const notice = page.getByText('Meander has stopped. Your work is kept in this browser.');
    await page.goto(address.href);
    await page.getByRole('link', { name: 'Prices', exact: true }).click();
    await settled(page);

    await server.stop('SIGKILL');
    await sessionName(page).fill('Offline');
    await expect(notice).toBeVisible();
    await choose(page, 'Apps', 'Walk Explorer');
    await expect(page.getByText('Other pages cannot open')).toBeVisible();
    await press(page, 'Save');
    const failure = page.locator('.toasts').getByText('Meander cannot be reached.');
    await expect(failure).toBeVisible();
    const rerun = page.waitForResponse((response) => response.url().endsWith('runs.start') && response.ok());
    expect((await restart()).search).not.toBe(address.search);
    await rerun;
    await expect(notice).toBeHidden();
    await expect(failure).toBeHidden();
    await settled(page);
    await save(page);
    // A digest needs the held run, and that needs the imported prices.
    expect(exported('Offline')).toMatchObject({ digest: expect.any(String), data: expect.any(Object) });

    await choose(page, 'Apps', 'Walk Explorer');
    await expect(steps(page)).toBeVisible();
    await server.stop();
    await steps(page).fill('77');
    await expect(page.reload()).rejects.toThrow('ERR_CONNECTION_REFUSED');
    await restart();
    await page.goto(address.origin + walks);
    await expect(steps(page)).toHaveValue('77');
    await settled(page);

    // With the browser's storage full, the page says so and warns before it goes.
    await server.stop();
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    });
    await steps(page).click();
    await steps(page).fill('78');
    await expect(page.getByText('no room for your latest changes')).toBeVisible();
    const [warning] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
    expect(warning.type()).toBe('beforeunload');
    await warning.accept();
  } finally {
    await server.stop();
  }
});
