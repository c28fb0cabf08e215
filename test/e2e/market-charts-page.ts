import path from 'node:path';
import type { Page } from '@playwright/test';
import { packageRoot } from '../../main/paths.ts';
import { settled, test as base } from './fixtures.ts';

export const test = base.extend<{ app: Page }>({
  app: async ({ suite }, use) => {
    await suite.open('/apps/market-charts/');
    await settled(suite.page);
    await use(suite.page);
  },
});

export const sp500 = path.join(packageRoot, 'node_modules/vega-datasets/data/sp500-2000.csv');

export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const watchlist = (page: Page) => page.getByRole('radiogroup', { name: 'Watchlist' }).locator('label');
export const legend = (page: Page) => page.locator('.candle-legend');
export const figure = (page: Page, label: string) =>
  page.locator('.stats > div', { hasText: label }).locator('dd');

export async function openTab(page: Page, name: string) {
  await page.getByRole('tab', { name }).click();
  await settled(page);
}

export async function choose(page: Page, menu: RegExp, item: string) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item }).first().click();
  await settled(page);
}

/** Three closes, too few to fit, that end with a fall from 198 to 135. */
export const shortFile = {
  name: 'short.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from('date,close\n2024-03-04,200\n2024-03-05,198\n2024-03-06,135\n'),
};

export async function importFile(page: Page, file: string | typeof shortFile) {
  const isEdited = (await page.locator('.save-state').textContent()) === 'Edited';
  await page.getByLabel('File of prices').setInputFiles(file);
  await page.getByRole('dialog').getByRole('button', { name: 'Import' }).click();
  if (isEdited) await page.getByRole('button', { name: 'Don’t save' }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await settled(page);
}
