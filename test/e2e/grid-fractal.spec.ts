import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { cellsIn, grow } from '../engine/grid/support.ts';
import { expect, expectAccessible, settled, test, type Suite } from './fixtures.ts';
import { box, button, choose } from './room-page.ts';

const cluster = (page: Page) => page.getByRole('img', { name: /^A cluster of/ });
const moment = (page: Page) => page.getByTestId('moment');
const picture = (page: Page) => cluster(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

async function open(suite: Suite, preset?: string) {
  await suite.open('/apps/grid-fractal/');
  if (preset) await choose(suite.page, 'Presets', preset);
  await settled(suite.page);
  await expect(cluster(suite.page)).toBeVisible();
}

async function momentShown(page: Page) {
  await expect(moment(page)).toContainText('step');
  await settled(page);
  const [cells, walkers, step] = (await moment(page).innerText())
    .replaceAll(',', '')
    .match(/\d+/g)!
    .map(Number);
  return { cells, walkers, step };
}

const classroom = { size: 25, walkers: 100, boundary: 'wrap' } as const;

test('grows, pauses, steps, scrubs, cancels, saves and reopens a run', async ({ launch }) => {
  const suite = await launch();
  const { page } = suite;
  await open(suite);
  await expect(moment(page)).toHaveText('8,001 cells');
  const grown = await picture(page);

  await page.getByLabel('Speed').selectOption('slow');
  await button(page, 'Play').click();
  await expect(moment(page)).toContainText(/\d{3} cells · 1 walker out/);
  await button(page, 'Pause').click();
  const paused = await momentShown(page);
  expect(paused.cells).toBeLessThan(8001);
  expect(await picture(page)).not.toBe(grown);

  await button(page, 'Step forward').click();
  await expect.poll(async () => (await momentShown(page)).step).toBe(paused.step + 1);
  await page.getByLabel('Timeline').fill('0');
  await expect(moment(page)).toHaveText('1 cell · 1 walker out · step 0');
  await page.getByLabel('Timeline').press('End');
  await expect(moment(page)).toHaveText('8,001 cells');
  expect(await picture(page)).toBe(grown);

  await box(page, 'Particles').fill('3000000');
  await button(page, 'Run').click();
  await expect(page.getByRole('img', { name: /^The cluster so far/ })).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('contentinfo')).toContainText('Cancelled');
  expect(await picture(page)).toBe(grown);

  await box(page, 'Particles').fill('2500');
  await page.getByLabel('Palette').selectOption('moss');
  await expect(moment(page)).toHaveText('2,501 cells');
  await settled(page);
  const saved = await picture(page);
  await box(page, 'Session name').fill('Small moss');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved “Small moss”')).toBeVisible();
  await suite.stop();

  const { page: reopened } = await launch();
  await reopened.getByText('Small moss').click();
  await expect(moment(reopened)).toHaveText('2,501 cells');
  expect(await picture(reopened)).toBe(saved);
});

test('shows paths, statistics, dimensions and a sweep, and exports them', async ({ suite }) => {
  const { page } = suite;
  await open(suite, 'Classroom');
  const result = grow(classroom);
  await expect(moment(page)).toHaveText(`${result.cells.x.length} cells`);

  const { width, height } = (await cluster(page).boundingBox())!;
  const [cell, [x, y], walker] = [(height - 24) / 25, cellsIn(result)[30], result.cells.walker[30]];
  await cluster(page).click({
    position: { x: width / 2 + (x - 13) * cell, y: height / 2 + (y - 13) * cell },
  });
  await expect(page.getByRole('list', { name: 'Paths' })).toContainText(
    `Walker ${walker}Stuck after ${result.steps[walker - 1]} steps`,
  );
  await expectAccessible(page);

  const fitted = await picture(page);
  await cluster(page).press('+');
  await cluster(page).press('ArrowLeft');
  expect(await picture(page)).not.toBe(fitted);
  await button(page, 'Fit').click();
  expect(await picture(page)).toBe(fitted);

  const exported = async (entry: string) => {
    const confirm = () =>
      entry.endsWith('…') && page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
    return readFileSync(await suite.savedFile(() => choose(page, 'Export', entry).then(confirm)));
  };
  expect((await exported('PNG…')).readUInt32BE(16)).toBe(2000);
  expect(String(await exported('SVG outline…'))).toContain('width="25mm"');
  expect((await exported('Animated GIF…')).toString('latin1', 0, 6)).toBe('GIF89a');
  expect(
    String(await exported('Cells as CSV'))
      .trim()
      .split('\n'),
  ).toHaveLength(result.cells.x.length + 1);

  await page.getByRole('tab', { name: 'Statistics' }).click();
  await expect(page.getByRole('row', { name: /^Median/ })).toContainText(
    String(result.statistics.medianSteps),
  );
  await expect(page.getByRole('img', { name: /^Histogram/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('tab', { name: 'Dimension' }).click();
  await expect(page.getByRole('img', { name: /logarithmic axes: dimension/ })).toHaveCount(2);

  await page.getByRole('tab', { name: 'Sweep' }).click();
  await box(page, 'Values').fill('10, 9000');
  await expect(page.getByRole('alert')).toContainText('At 9000');
  await box(page, 'Values').fill('10, 30');
  await settled(page);
  await expect(page.getByRole('img', { name: /^Black cells against walkers/ })).toBeVisible();
  await expectAccessible(page);
  expect(String(await exported('Sweep as CSV'))).toMatch(/^walkers,runs,.*\s+10,10,.*\s+30,10,/);
  await page.getByLabel('Vary').selectOption('');
  await expect(page.getByRole('columnheader', { name: 'Over 10 runs' })).toBeVisible();
});

test('grows from cells painted with the keyboard and the mouse', async ({ suite }) => {
  const { page } = suite;
  await open(suite, 'Classroom');
  await button(page, 'Paint seed cells').press('Enter');
  const canvas = page.getByRole('application', { name: 'Seed cells' });
  for (const key of ['Shift+ArrowRight', 'Shift+ArrowDown', 'ArrowDown', 'ArrowDown', 'Space'])
    await canvas.press(key);
  const { width } = (await canvas.boundingBox())!;
  const middleOf = (x: number, y: number) => ({ x: ((x - 0.5) * width) / 25, y: ((y - 0.5) * width) / 25 });
  await canvas.dragTo(canvas, { sourcePosition: middleOf(2, 3), targetPosition: middleOf(4, 3) });
  await expectAccessible(page);
  await button(page, 'Grow from these').press('Enter');

  await page.getByRole('tab', { name: 'Cells' }).click();
  const seeds = [
    [13, 13],
    [14, 13],
    [14, 14],
    [14, 16],
    [2, 3],
    [3, 3],
    [4, 3],
  ];
  for (const [row, [x, y]] of seeds.entries()) {
    await expect(
      page
        .getByRole('row')
        .nth(row + 1)
        .getByRole('cell'),
    ).toHaveText([x, y, row + 1, 0, 0].map(String));
  }
});
