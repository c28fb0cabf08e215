import { expect, settled, test } from './fixtures.ts';
import { expectDrawn, openExplorer } from './walk-explorer-page.ts';

test('a coin keeps its time as the scale rises, and an equation’s names become sliders', async ({
  suite,
}) => {
  const { page, box, menu, tab, chart, dimensions, select } = await openExplorer(suite);
  await menu(/Presets/, /From coin to Brownian motion/);
  await box('Scale').fill('100');
  await expect(box('Steps')).toHaveValue('200');
  await settled(page);
  await expect(chart).toHaveAccessibleName(/against time/);
  await box('Steps').fill('50');
  await expect(box('Total time')).toHaveValue('');

  await select('Output', 'table');
  await select('Model', 'sde');
  await box('Diffusion').fill('sigma * position');
  await box('Start').fill('1');
  await page.getByRole('slider', { name: 'sigma slider' }).press('ArrowLeft');
  await expect(box('sigma')).toHaveValue('0.96');
  await tab('Error');
  await expect(page.locator('.headline')).toContainText(
    /Euler slope\s*0\.[456]\d.*Milstein slope\s*(0\.9|1\.0)/,
  );
  await expectDrawn(page);

  await tab('Paths');
  await box('Drift').fill('sin(t)');
  await expect(page.getByRole('alert')).toContainText('write time');
  await box('Drift').fill('9 * position^3');
  await expect(page.getByText(/Some walks blow up/)).toBeVisible();

  await select('Model', 'brownian');
  await dimensions(2);
  await box('Correlation').fill('0.9');
  await select('Model', 'cauchy');
  await expect(box('Correlation')).toBeHidden();
  await select('Model', 'normal');
  await expect(box('Correlation')).toHaveValue('0.9');
});
