import { readFileSync } from 'node:fs';
import { presets } from '../../apps/walk-explorer/presets.ts';
import { models } from '../../engine/walks/models.ts';
import { expect, expectAccessible, settled, test } from './fixtures.ts';
import { expectDrawn, openExplorer } from './walk-explorer-page.ts';

const pictures = {
  Paths: /^Position.* against step/,
  Trails: /^Trails in/,
  Ensemble: /^Quantile bands/,
  'End points': /^Histogram of end points/,
  Displacement: /^Mean squared displacement/,
  'First passage': /^Position.* against step/,
};

test('opens every model', async ({ suite }) => {
  const { page, chart, select } = await openExplorer(suite);
  for (const { id, label } of models) {
    await select('Model', id);
    await expect(chart).toHaveAccessibleName(new RegExp(`step: ${label.replace(/[()]/g, '.')}, 24 walks`));
    await expectDrawn(page);
  }
});

test('opens every view, with nothing serious for axe', async ({ suite }) => {
  const { page, chart, tab, dimensions } = await openExplorer(suite);
  await dimensions(2);
  for (const [name, description] of Object.entries(pictures)) {
    await tab(name);
    await expect(chart).toHaveAccessibleName(description);
    await expectDrawn(page);
    await expectAccessible(page);
  }

  await page.emulateMedia({ colorScheme: 'dark' });
  await tab('Table');
  await page.getByRole('region', { name: 'Table of the run' }).press('End');
  await expect(page.getByRole('row').last()).toHaveText(/^24300/);
  await expectAccessible(page);

  await tab('Summary');
  await expect(page.getByRole('row')).toHaveCount(26);
  await expectAccessible(page);
  const highest = page.getByRole('button', { name: /^Highest/ });
  const walk = (await highest.innerText()).replace(/\D/g, '');
  const maxOf = (row: string) =>
    page
      .getByRole('row', { name: new RegExp(`^${row} `) })
      .getByRole('cell')
      .nth(5);
  await expect(maxOf(`Walk ${walk}`)).toHaveText(await maxOf('All walks').innerText());
  await highest.click();
  await expect(page.getByLabel('Single out')).toHaveValue(walk);
});

test('opens every preset', async ({ suite }) => {
  const { page, menu } = await openExplorer(suite);
  for (const { name, lesson } of presets) {
    await menu(/^Presets/, new RegExp(`^${name}`));
    await expect(page.getByRole('complementary')).toContainText(lesson);
    await settled(page);
    await expectDrawn(page);
    if (name === 'Pólya in 3-D') await expect(page.locator('.stats dd').first()).toHaveText(/^3[2-6]\b/);
  }
});

test('paths: columns, hover, zoom, play, pin, and an export of what is on screen', async ({ suite }) => {
  const { page, chart, box, pixels, exported } = await openExplorer(suite);
  const opening = await pixels();
  await chart.hover();
  await expect(page.locator('.chart-readout')).toContainText(/Walk \d+/);
  await page.mouse.wheel(0, -300);
  await page.getByRole('button', { name: 'Reset zoom' }).click();
  await page.mouse.move(0, 0);
  await expect.poll(pixels).toBe(opening);

  await page.getByRole('button', { name: 'Play' }).click();
  await expect(page.locator('.player')).toContainText(/Step \d\d?$/);
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect.poll(pixels).not.toBe(opening);
  await page.getByLabel('Step shown').press('End');

  await page.getByRole('button', { name: 'Max', exact: true }).click();
  await page.getByRole('button', { name: 'Pin' }).click();
  await box('Walks').fill('3');
  await expect(chart).toHaveAccessibleName(/3 walks.*Pinned.*24 walks/);
  await settled(page);
  for (let press = 0; press < 6; press++) await chart.press('+');
  await settled(page);
  const svg = readFileSync(await exported('SVG'), 'utf8');
  for (const text of ['Running maximum', 'Pinned: Normal, 24 walks', '>140<']) expect(svg).toContain(text);
  expect(svg).not.toContain('>300<');
  const png = readFileSync(await exported('PNG'));
  expect(png.readUInt32BE(16)).toBe(2 * (await chart.boundingBox())!.width);
});

test('the 3-D view orbits and the barrier moves, by mouse and by keyboard', async ({ suite }) => {
  const { page, chart, box, pixels, tab, dimensions } = await openExplorer(suite);
  const drag = async (from: typeof chart, dx: number, dy: number) => {
    const { x, y, width, height } = (await from.boundingBox())!;
    await page.mouse.move(x + width / 10, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 10 + dx, y + height / 2 + dy, { steps: 3 });
    await page.mouse.up();
  };
  await dimensions(3);
  await tab('Trails');
  await expectDrawn(page);
  for (const turn of [() => drag(chart, 60, 10), () => chart.press('ArrowLeft')]) {
    await settled(page);
    const before = await pixels();
    await turn();
    await expect.poll(pixels).not.toBe(before);
  }

  await tab('First passage');
  const barrier = page.getByRole('slider', { name: 'Barrier' });
  const level = async () => Number(await box('Level').inputValue());
  const reached = async () => parseFloat(await page.locator('.stats dd').first().innerText());
  const [firstLevel, firstReached] = [await level(), await reached()];
  await drag(barrier, 0, 30);
  await expect.poll(level).toBeLessThan(firstLevel);
  await expect.poll(reached).toBeGreaterThan(firstReached);
  const lowered = await level();
  await barrier.press('ArrowUp');
  await expect.poll(level).toBeGreaterThan(lowered);
});
