import type { Page } from '@playwright/test';
import { expect, expectAccessible, settled, test } from './fixtures.ts';
import { box, button, choose, coveredControls, pinch, pixelsOf, touch } from './room-page.ts';

const panelOf = (page: Page) => page.getByRole('complementary');
const widthOf = async (page: Page, selector: string) =>
  (await page.locator(selector).first().boundingBox())!.width;

test('the panel: help on focus, fractions, a lesson that stays, hiding, and presenting', async ({
  suite,
}) => {
  const { page } = suite;
  await page.setViewportSize({ width: 900, height: 600 });
  await suite.open('/apps/walk-explorer/');
  await choose(page, /^Presets/, /^Gambler/);
  await settled(page);

  const help = page.getByText('How many independent walks.');
  const place = await box(page, 'Steps').boundingBox();
  await expect(box(page, 'Steps')).toBeInViewport({ ratio: 1 });
  await expect(help).toBeHidden();
  await box(page, 'Walks').fill('200');
  await expect(help).toBeInViewport();
  expect(await box(page, 'Steps').boundingBox()).toEqual(place);
  await button(page, 'Explain every field').click();
  await expect(help).toBeVisible();
  await button(page, 'Explain every field').click();

  for (const [text, value] of [
    ['18/38', 18 / 38],
    ['5%', 0.05],
  ] as const) {
    await box(page, 'Chance of up').fill(text);
    await box(page, 'Chance of up').blur();
    await expect(box(page, 'Chance of up')).toHaveValue(text);
    await expect(page.getByLabel('Chance of up slider')).toHaveAttribute('aria-valuetext', String(value));
  }
  await expect(panelOf(page)).toContainText('With 20 chips');

  await button(page, 'Hide the panel').click();
  await expect(panelOf(page)).toBeHidden();
  await expect.poll(() => widthOf(page, '.chart')).toBe(900);
  await button(page, 'Show the panel').click();

  await page.setViewportSize({ width: 1280, height: 800 });
  await button(page, 'Present').click();
  await page.getByRole('checkbox', { name: 'Steps' }).check();
  await expectAccessible(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Present' }).click();
  await box(page, 'Session name').fill('Lecture');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved “Lecture”')).toBeVisible();

  await suite.open('/');
  await page.getByRole('link', { name: 'Lecture' }).click();
  await settled(page);
  const controls = page
    .locator('.workspace')
    .locator('input, select, button, [role=tab]')
    .filter({ visible: true });
  await expect(controls).toHaveCount(2);
  await expect(box(page, 'Steps')).toHaveCSS('font-size', '19px');
  await expect(page.getByRole('main')).toContainText('With 20 chips');
  await expectAccessible(page);

  // The chart is magnified, and the barrier must still land under the pointer.
  const barrier = page.getByRole('slider', { name: 'Barrier' });
  const middle = async () => barrier.boundingBox().then((at) => at!.y + at!.height / 2);
  const target = (await middle()) - 50;
  await barrier.hover();
  await page.mouse.down();
  await page.mouse.move(800, target, { steps: 2 });
  await expect.poll(async () => Math.abs((await middle()) - target)).toBeLessThan(6);
  await page.mouse.up();
  await page.keyboard.press('Escape');
  await expect(box(page, 'Walks')).toBeVisible();
});

const pictures = {
  'walk-explorer': '.chart',
  'grid-fractal': '.cluster',
  'market-charts': '.candle-canvas',
  'r-console': '.run-table',
};

test('every app fits a phone and a window at 200%, with no id and no toast over a control', async ({
  suite,
}) => {
  const { page } = suite;
  // A window of 1280 × 800 or 900 × 600 at 200% has this many CSS pixels.
  const sizes = [
    [390, 844],
    [640, 400],
    [450, 300],
  ];
  const overflowing = () =>
    page
      .locator('html, .top-bar, .status-line, .launcher, .panel-fields, .view-tabs')
      .evaluateAll((all) =>
        all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.className),
      );

  for (const [app, picture] of Object.entries(pictures)) {
    await suite.open(`/apps/${app}/`);
    if (app === 'r-console') await button(page, 'Hide the panel').click();
    for (const [width, height] of sizes) {
      await page.setViewportSize({ width, height });
      await expect(page.locator(picture).first()).toBeVisible();
      await expect(button(page, 'More')).toBeInViewport({ ratio: 1 });
      await expect(button(page, 'Save')).toBeInViewport({ ratio: 1 });
      await expect.poll(() => widthOf(page, picture)).toBeGreaterThan(380);
      expect(
        (await page.locator(picture).first().boundingBox())!.height,
        `${app} at ${width}`,
      ).toBeGreaterThan(app === 'r-console' ? 170 : 220);
      await expect.poll(overflowing).toEqual([]);
    }
    await button(page, 'Show the panel').click();
    await expect(panelOf(page).getByRole('button').first()).toBeInViewport();

    await page.setViewportSize({ width: 390, height: 844 });
    // The long name gives a toast that the status line has no room for.
    for (const name of [app, `${app} with a name that goes on for rather a long time`]) {
      await box(page, 'Session name').fill(name);
      await button(page, 'Save').click();
      await expect(page.getByText(`Saved “${name}”`)).toBeInViewport();
      expect(await coveredControls(page)).toEqual([]);
    }
    if (app === 'r-console') continue;
    for (const tab of ['Table', 'Summary', 'Cells'].map((name) => page.getByRole('tab', { name }))) {
      if ((await tab.count()) === 0) continue;
      await tab.click();
      await expect(page.getByRole('row').nth(5)).toBeAttached();
      await settled(page);
      expect(await page.locator('body').textContent()).not.toMatch(/[a-z]_[a-z]|-hood/);
      const decimals = await page
        .locator('tbody tr')
        .evaluateAll((rows) =>
          rows.map((row) =>
            [...row.querySelectorAll('td')].map(({ innerText }) =>
              innerText === '–' ? undefined : (/\.(\d+)/.exec(innerText)?.[1].length ?? 0),
            ),
          ),
        );
      const ragged = decimals[0]
        .map((_, column) => new Set(decimals.flatMap((row) => row[column] ?? [])))
        .filter(({ size }) => size > 1);
      expect(ragged).toEqual([]);
    }
  }

  await suite.open('/');
  await expect(page.getByRole('link', { name: /^r-console/ })).toBeAttached();
  await expect(page.getByText('Grid · DLA · seed 3')).toBeAttached();
  for (const [width, height] of sizes) {
    await page.setViewportSize({ width, height });
    await expect.poll(overflowing).toEqual([]);
  }
});

test('fingers pinch, pan, orbit and paint', async ({ suite }) => {
  const { page } = suite;
  await page.setViewportSize({ width: 390, height: 844 });
  await suite.open('/apps/walk-explorer/');
  await page.getByRole('radiogroup', { name: 'Dimensions' }).getByLabel('3').check();
  await page.getByRole('tab', { name: 'Trails' }).click();
  await settled(page);
  const chart = page.locator('.chart canvas');
  const before = await pixelsOf(chart);
  await touch(chart, [
    [0.3, 0.5],
    [0.6, 0.6],
  ]);
  await expect.poll(() => pixelsOf(chart)).not.toBe(before);
  await expect(button(page, 'Reset zoom')).toBeHidden();
  await pinch(chart);
  await expect(button(page, 'Reset zoom')).toBeVisible();

  await suite.open('/apps/grid-fractal/');
  await choose(page, /^Presets/, /^Classroom/);
  await expect(page.locator('.status-line')).toContainText('25 × 25');
  await settled(page);
  const cluster = page.locator('.cluster');
  const { width } = (await cluster.boundingBox())!;
  const cell = (Math.min(width, (await cluster.boundingBox())!.height) - 24) / 25;
  await pinch(cluster);
  await choose(page, 'More', 'Export SVG outline…');
  // A millimetre to a cell, with a part of a cell at either edge.
  const cellsAcross = parseFloat(await page.getByRole('dialog').getByRole('status').innerText());
  expect(Math.abs(cellsAcross - 1 - width / (3 * cell))).toBeLessThanOrEqual(1);
  await button(page, 'Cancel').click();
  const pinched = await pixelsOf(cluster);
  await touch(cluster, [
    [0.5, 0.7],
    [0.5, 0.3],
  ]);
  expect(await pixelsOf(cluster)).not.toBe(pinched);

  await button(page, 'Paint seed cells').click();
  await touch(page.getByRole('application'), [
    [2.5 / 25, 2.5 / 25],
    [2.5 / 25, 11.5 / 25],
  ]);
  await expect(page.getByRole('dialog').getByRole('status')).toHaveText('10 cells');

  await suite.open('/apps/market-charts/');
  await settled(page);
  const candles = page.locator('.candle-canvas');
  const daysInSight = async () => {
    const [from, to] = (await candles.getAttribute('aria-label'))!.match(/\d+ \w+ \d{4}/g)!.map(Date.parse);
    return { from, days: (to - from) / 86_400_000 };
  };
  const whole = await daysInSight();
  await pinch(candles);
  await expect.poll(async () => whole.days / (await daysInSight()).days).toBeCloseTo(3, 0);
  const { from } = await daysInSight();
  await touch(candles, [
    [0.3, 0.5],
    [0.6, 0.5],
  ]);
  await expect.poll(async () => (await daysInSight()).from).toBeLessThan(from);
});
