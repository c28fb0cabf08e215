import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, settled, test } from './fixtures.ts';
import { box, button, choose } from './room-page.ts';
import { openExplorer } from './walk-explorer-page.ts';

/** Every field in the panel, by its label. */
const fieldsOf = (page: Page) =>
  page.locator('.panel .field').evaluateAll((rows) =>
    Object.fromEntries(
      rows.map((row) => {
        const control = row.querySelector<HTMLInputElement>('select, .input, :checked');
        return [
          row.querySelector('label')!.innerText,
          control?.type === 'radio' ? control.labels![0].innerText : control?.value,
        ];
      }),
    ),
  );

/** The fields that `edit` changes, among those in sight both before and after it. */
async function changedBy(page: Page, edit: () => Promise<unknown>) {
  const before = await fieldsOf(page);
  await edit();
  const after = await fieldsOf(page);
  return Object.keys(before).filter((label) => label in after && after[label] !== before[label]);
}

async function expectStaleAfter(page: Page, field: string, picture: string) {
  const good = await box(page, field).inputValue();
  await box(page, field).fill('-1');
  await expect(page.getByText('Out of date')).toBeVisible();
  await expect(page.locator(picture)).toHaveCSS('opacity', '0.4');
  await box(page, field).fill(good);
  await settled(page);
  await expect(page.locator(picture)).toHaveCSS('opacity', '1');
  await expect(page.getByText('Out of date')).toBeHidden();
}

test('the paint dialog undoes strokes, keeps the document from every command, and asks before discarding', async ({
  suite,
  hostName,
}) => {
  test.skip(hostName !== 'browser', 'The native menu owns these keys.');
  const { page } = suite;
  await suite.open('/apps/grid-fractal/');
  await box(page, 'Particles').fill('100');
  await settled(page);
  await button(page, 'Paint seed cells').click();
  const canvas = page.getByRole('application');
  const count = page.locator('.dialog-summary');
  const { width } = (await canvas.boundingBox())!;
  const at = (x: number, y: number) => ({ x: ((x - 0.5) * width) / 25, y: ((y - 0.5) * width) / 25 });
  await canvas.dragTo(canvas, { sourcePosition: at(2, 3), targetPosition: at(6, 3) });
  await canvas.dragTo(canvas, { sourcePosition: at(2, 9), targetPosition: at(4, 9) });
  await expect(count).toHaveText('8 cells');
  for (const [keys, cells] of [
    ['z', 5],
    ['z', 0],
    ['z', 0],
    ['Shift+z', 5],
  ]) {
    await page.keyboard.press(`ControlOrMeta+${keys}`);
    await expect(count).toHaveText(`${cells} cells`);
  }
  for (const key of ['s', 'Shift+s', 'e', 'l', '1']) await page.keyboard.press(`ControlOrMeta+${key}`);

  for (const leave of [() => page.keyboard.press('Escape'), () => page.mouse.click(5, 300)]) {
    await leave();
    await expect(page.getByRole('dialog', { name: 'Discard your drawing?' })).toBeVisible();
    await page.keyboard.press('ControlOrMeta+z');
    await button(page, 'Keep painting').click();
    await expect(count).toHaveText('5 cells');
  }
  const warning = page.waitForEvent('dialog');
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await (await warning).dismiss();
  await button(page, 'Cancel').click();
  await button(page, 'Discard').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(box(page, 'Particles')).toHaveValue('100');
  await expect(page.locator('.save-state')).toHaveText('Edited');
});

test('the native menu acts on no document behind a dialog', async ({ suite, hostName }) => {
  test.skip(hostName !== 'browser', 'The test plays the part of the shell.');
  const { page } = suite;
  await page.addInitScript(() => {
    Object.assign(window, { meander: { onCommand: (send: unknown) => Object.assign(window, { send }) } });
  });
  const send = (type: string) => page.evaluate(`send({ type: '${type}' })`);
  await suite.open('/apps/grid-fractal/');
  await box(page, 'Particles').fill('100');
  await button(page, 'Paint seed cells').click();
  await page.getByRole('application').press('Space');
  await expect(page.locator('.dialog-summary')).toHaveText('1 cell');
  for (const type of ['undo', 'undo', 'save', 'save-as', 'export', 'new']) await send(type);
  await expect(page.locator('.dialog-summary')).toHaveText('0 cells');
  expect(await send('flush')).toBe(true);
  await button(page, 'Cancel').click();
  await expect(page.locator('.save-state')).toHaveText('Edited');
  await expect(box(page, 'Particles')).toHaveValue('100');
  expect(await send('flush')).toBe(false);
  await send('undo');
  await expect(box(page, 'Particles')).toHaveValue('8000');
});

test('Walk Explorer: a field changes only itself, a stale picture looks it, and an export says what it is', async ({
  suite,
}) => {
  const { page, select, exported } = await openExplorer(suite);
  await box(page, 'Start').fill('4');
  await select('Source', 'alea');
  expect(await changedBy(page, () => select('Model', 'brownian'))).toEqual(['Model']);
  const compat = page.getByLabel('Same numbers as R');
  expect(await changedBy(page, () => compat.check().then(() => compat.uncheck()))).toEqual([]);
  await expectStaleAfter(page, 'Walks', '.chart');

  await button(page, 'Pin').click();
  await box(page, 'Seed').fill('12');
  await settled(page);
  await page.getByLabel('Step shown').fill('120');
  await settled(page);
  const title = /Paths up to step 120: Brownian[^<]*, 24 walks of 300 steps/;
  const svg = readFileSync(await exported('SVG'), 'utf8');
  expect(svg).toMatch(new RegExp(`<text[^>]*>${title.source}<`));
  expect(svg).toMatch(/Start 4 · Seed 12.*>Pinned: Brownian[^<]*Start 4 · Seed 11</);
  expect(readFileSync(await exported('PNG'), 'utf8')).toMatch(title);
});

test('Grid Fractal: a field changes only itself, a stale picture looks it, and exports follow the screen', async ({
  suite,
}) => {
  const { page } = suite;
  await suite.open('/apps/grid-fractal/');
  await choose(page, /^Presets/, /^Classroom/);
  await expect(page.locator('.status-line')).toContainText('25 × 25');
  const mode = page.getByLabel('Mode', { exact: true });
  const opening = await fieldsOf(page);
  expect(await changedBy(page, () => mode.selectOption('dla'))).toEqual(['Mode']);
  await expect(page.getByText('A size of 256 would suit')).toBeVisible();
  await mode.selectOption('lockstep');
  expect(await fieldsOf(page)).toEqual(opening);
  await expectStaleAfter(page, 'Walkers', '.cluster');

  await page.getByLabel('Timeline').fill('300');
  await page.getByLabel('Palette').selectOption('ember');
  await button(page, 'Zoom in').click();
  await expect(page.getByTestId('moment')).toContainText('step');
  await settled(page);
  const step = /step (\d+)/.exec(await page.getByTestId('moment').innerText())![1];
  const png = readFileSync(await suite.savedFile(() => choose(page, 'Export', 'Picture as PNG')));
  expect(String(png)).toContain(`Cluster at step ${step}: Lockstep, 100 walkers`);
  // The file has twice the pixels, and the heading above them.
  const difference = await page.locator('.cluster').evaluate(async (screen: HTMLCanvasElement, bytes) => {
    const file = await createImageBitmap(
      new Blob([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))]),
    );
    const { width, height } = screen;
    const context = new OffscreenCanvas(width, height).getContext('2d')!;
    context.drawImage(file, 0, file.height - 2 * height, 2 * width, 2 * height, 0, 0, width, height);
    const [ours, theirs] = [context, screen.getContext('2d')!].map(
      (one) => one.getImageData(0, 0, width, height).data,
    );
    return ours.filter((value, at) => Math.abs(value - theirs[at]) > 40).length / ours.length;
  }, png.toString('base64'));
  expect(difference).toBeLessThan(0.005);

  // Twice as close, 13 rows are in sight, and a sliver of one more at either edge.
  await choose(page, 'Export', 'SVG outline…');
  const outline = await suite.savedFile(() =>
    page.getByRole('dialog').getByRole('button', { name: 'Export' }).click(),
  );
  expect(readFileSync(outline, 'utf8')).toMatch(new RegExp(`height="15mm".*<title>Cluster at step ${step}:`));

  await page.getByRole('tab', { name: 'Dimension' }).click();
  const chart = readFileSync(await suite.savedFile(() => choose(page, 'Export', 'Chart as SVG')), 'utf8');
  expect(chart).toMatch(/>Fractal dimension: Lockstep, 100 walkers<.*Box counting.*Gyration/);
});
