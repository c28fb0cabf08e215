import type { Page } from '@playwright/test';
import { expect, settled, type Suite } from './fixtures.ts';

/** Walk Explorer as its user meets it. */
export async function openExplorer(suite: Suite) {
  const { page } = suite;
  await suite.open('/apps/walk-explorer/');
  await settled(page);
  const chart = page.locator('.chart canvas').first();
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const menu = async (name: string | RegExp, item: string | RegExp) => {
    await page.getByRole('button', { name }).click();
    await page.getByRole('menuitem', { name: item }).click();
  };
  return {
    page,
    chart,
    box,
    menu,
    pixels: () => chart.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL()),
    select: (label: string, value: string) => page.getByLabel(label, { exact: true }).selectOption(value),
    async tab(name: string) {
      await page.getByRole('tab', { name }).click();
      await settled(page);
    },
    async dimensions(count: number) {
      await page.getByRole('radiogroup', { name: 'Dimensions' }).getByLabel(String(count)).check();
      await expect(page.locator('.status-line')).toContainText(`${count}-D`);
      await settled(page);
    },
    async copied(form: string) {
      await menu('Copy as', new RegExp(`^${form}$`));
      await expect(page.getByText(`${form} copied`)).toBeVisible();
      return suite.clipboard();
    },
    exported: (format: string) => suite.savedFile(() => menu('Export', format)),
  };
}

/** Axes and text are grey, so coloured pixels below the legend are data. */
export async function expectDrawn(page: Page) {
  const coloured = () =>
    page.locator('.chart canvas').evaluateAll((canvases: HTMLCanvasElement[]) =>
      canvases.map((canvas) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 32, canvas.width, canvas.height - 32);
        let count = 0;
        for (let at = 0; at < data.length; at += 4) {
          if (Math.abs(data[at] - data[at + 2]) + Math.abs(data[at] - data[at + 1]) > 60) count++;
        }
        return count > 100;
      }),
    );
  await expect.poll(async () => [...new Set(await coloured())]).toEqual([true]);
}
