import type { Page } from '@playwright/test';
import { expect, settled, test } from './fixtures.ts';

const maxTabStops = 150;

async function tabUntil(page: Page, selector: string) {
  for (let stop = 0; stop < maxTabStops; stop++) {
    await page.keyboard.press('Tab');
    if (await page.evaluate((wanted) => document.activeElement?.matches(wanted), selector)) return;
  }
  throw new Error(`Tab never reached ${selector}.`);
}

/** Controls that stick out of the window, or out of the panel's side. */
const clippedControls = (page: Page) =>
  page
    .locator('.top-bar, .status-line, .toolbar, .tab-list, .panel')
    .evaluateAll((bars) =>
      bars.flatMap((bar) =>
        [...bar.querySelectorAll('button, input, select, [role=tab]')]
          .filter(
            (control) =>
              control.getBoundingClientRect().right >
              Math.min(innerWidth, bar.getBoundingClientRect().right) + 1,
          )
          .map((control) => control.outerHTML),
      ),
    );

for (const app of ['walk-explorer', 'grid-fractal', 'market-charts']) {
  test(`${app} works by keyboard alone in the smallest window, with long names`, async ({ suite }) => {
    const { page } = suite;
    await page.setViewportSize({ width: 900, height: 600 });
    await suite.open(`/apps/${app}/`);
    await settled(page);

    await tabUntil(page, '.session-name');
    await page.keyboard.insertText('W'.repeat(200));
    await tabUntil(page, '.field:has([aria-label=Shuffle]) input');
    await page.keyboard.insertText('W'.repeat(200));
    await expect(page.getByRole('contentinfo')).toContainText('Seed WWW');

    await tabUntil(page, '[role=tab]');
    for (const tab of await page.getByRole('tab').all()) {
      await expect(tab).toHaveAttribute('aria-selected', 'true');
      await settled(page);
      expect(await clippedControls(page)).toEqual([]);
      await page.keyboard.press('ArrowRight');
    }

    // Round the whole page, so nothing on the stage traps the focus.
    await tabUntil(page, '.split-button button');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('banner')).toContainText('Saved');
  });
}
