import { readFileSync } from 'node:fs';
import { expect, expectAccessible, settled, test } from './fixtures.ts';
import { openExplorer } from './walk-explorer-page.ts';

test('the gambler’s ruin: drag a wall, see the exact law, reflect, and take the walls away', async ({
  suite,
}) => {
  const { page, box, menu, select, tab, exported } = await openExplorer(suite);
  await menu(/^Presets/, /^Ruin with two walls/);
  await expect(page.locator('.stats')).toContainText('exact 10.82%');
  await box('Walks').fill('200');
  await settled(page);
  await expectAccessible(page);

  const wall = page.getByRole('slider', { name: 'Upper wall' });
  await wall.hover();
  await page.mouse.down();
  const { x, y } = (await wall.boundingBox())!;
  await page.mouse.move(x + 100, y + 45, { steps: 3 });
  await page.mouse.up();
  await expect(box('Upper wall')).toHaveValue(/^[23]\d$/);
  await box('Upper wall').fill('22');
  await settled(page);
  await page.getByRole('slider', { name: 'Lower wall' }).press('ArrowUp');
  await expect(box('Lower wall')).toHaveValue('1');
  await box('Lower wall').fill('21');
  await expect(page.getByRole('alert')).toContainText('Lower wall must be below the start');
  await box('Lower wall').fill('0');

  await select('At a wall', 'reflect');
  await select('Output', 'law');
  await expect(page.getByRole('tab', { name: 'Walls' })).toBeHidden();
  await settled(page);
  const svg = readFileSync(await exported('SVG'), 'utf8');
  for (const text of ['Exact law', 'Reflected at 0 and 22']) expect(svg).toContain(text);
  await tab('Table');
  await expect(page.getByRole('columnheader', { name: 'Probability' })).toBeVisible();

  await box('Lower wall').fill('');
  await box('Upper wall').fill('');
  await box('Upper wall').blur();
  await expect(page.getByLabel('At a wall')).toBeHidden();
});
