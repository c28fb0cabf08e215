import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { packageRoot } from '../../main/paths.ts';
import { expect, expectAccessible, settled, test } from './fixtures.ts';
import { figure, sp500 } from './market-charts-page.ts';

const fixture = (name: string) => readFileSync(path.join(packageRoot, 'test/fixtures/prices', name), 'utf8');

const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

/** Drops text as a file, or pastes it. */
const hand = (page: Page, text: string, fileName?: string) =>
  page.evaluate(
    ([content, name]) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File([content!], name));
      else data.setData('text/plain', content!);
      const init = { bubbles: true, cancelable: true };
      document.body.dispatchEvent(
        name
          ? new DragEvent('drop', { ...init, dataTransfer: data })
          : new ClipboardEvent('paste', { ...init, clipboardData: data }),
      );
    },
    [text, fileName],
  );

test('from the S&P 500 file to its risks, and back from a session', async ({ launch }) => {
  const suite = await launch();
  const { page } = suite;
  await suite.open('/apps/market-charts/');
  await settled(page);

  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import prices' }).click();
  await (await chooser).setFiles(sp500);
  const dialog = page.getByRole('dialog');
  await expect(figure(page, 'Bars')).toHaveText('5,105');
  await expect(dialog.getByLabel('adjclose is taken as')).toHaveValue('adjusted');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(page.locator('.facts')).toContainText('2020-04-17');
  await settled(page);

  await openTab(page, 'Tests');
  await expect(page.getByRole('row', { name: /Ljung-Box on returns/ })).toContainText('95.87');
  await expect(page.getByText('Most like')).toContainText('GARCH');
  await expectAccessible(page);

  await openTab(page, 'Fit');
  await expect(page.getByRole('radio', { name: 'GARCH' })).toBeChecked();
  await expect(page.getByRole('row', { name: /^beta/ })).toContainText('0.8608');
  await expect(page.getByRole('img', { name: /Q-Q plot/ })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Run a scenario' }).click();
  await expect(
    page.getByRole('img', { name: /Fan chart of 10,000 simulated paths from 2,875/ }),
  ).toBeVisible();
  await expect(page.getByText('simulations, not forecasts')).toHaveCount(1);
  await expectAccessible(page);

  // With the drift at the rate, the option is worth what Black-Scholes says: 300.04.
  await page.getByRole('combobox', { name: 'Model' }).selectOption('gbm');
  for (const [name, value] of Object.entries({
    Drift: '0.05',
    'Interest rate': '0.05',
    Volatility: '0.2',
    Strike: '2875',
  })) {
    await page.getByRole('textbox', { name, exact: true }).fill(value);
    await page.keyboard.press('Enter');
  }
  await expect(figure(page, 'Call at 2,875')).toBeVisible();
  await settled(page);
  const call = await figure(page, 'Call at').innerText();
  const [value, margin] = call.split('±').map(Number);
  expect(Math.abs(value - 300.04)).toBeLessThan(1.8 * margin);

  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('Saved “sp500-2000”')).toBeVisible();
  await suite.stop();

  const again = await launch();
  await again.open('/');
  await again.page
    .getByRole('link', { name: /sp500-2000/ })
    .first()
    .click();
  await expect(figure(again.page, 'Call at')).toHaveText(call);

  await openTab(again.page, 'Fit');
  await again.page.getByRole('button', { name: 'Make a look-alike' }).click();
  await expect(again.page.getByText('Look-alike of sp500-2000').first()).toBeVisible();
  await again.page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(again.page.getByText('Saved “Look-alike of sp500-2000”')).toBeVisible();
  await again.open('/');
  await expect(again.page.getByRole('link', { name: /^sp500-2000/ }).first()).toBeVisible();
});

test('the preview asks, reports and can be corrected', async ({ suite }) => {
  const { page } = suite;
  await suite.open('/apps/market-charts/');
  await settled(page);
  const dialog = page.getByRole('dialog');
  const importButton = dialog.getByRole('button', { name: 'Import' });

  await hand(page, fixture('ambiguous-dates.csv'), 'ambiguous.csv');
  await expect(dialog).toContainText('day/month order is ambiguous');
  await expect(importButton).toBeDisabled();
  await dialog.getByRole('button', { name: /^Day\/month/ }).click();
  await expect(figure(page, 'First bar')).toContainText('2024-02-01 close 993.00');
  await dialog.getByLabel('Open is taken as').selectOption('close');
  await expect(figure(page, 'First bar')).toContainText('close 987.25');
  await page.keyboard.press('Escape');

  await hand(page, '<!doctype html><p>Sign in', 'login.csv');
  await expect(dialog.getByRole('alert')).toContainText('web page');
  await page.keyboard.press('Escape');

  await hand(page, fixture('yahoo-classic.csv'));
  await expect(dialog).toContainText('Dropped 1 row with no close: line 5.');
  await dialog.getByRole('switch', { name: 'Use the adjusted close' }).click();
  await expect(figure(page, 'First bar')).toContainText('close 963.21');
  await importButton.click();
  await expect(page.getByRole('complementary').getByRole('note')).toContainText('no adjusted close: line 5.');
  await expect(page.locator('.stage-notices')).toBeEmpty();
  await openTab(page, 'Fit');
  await expect(page.getByRole('row', { name: /GARCH/ })).toContainText('Too little data');
});
