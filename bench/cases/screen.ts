import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { packageRoot } from '../../main/paths.ts';
import { median, optional } from '../measure.ts';
import { atMost, count, skipped, type Case, type Row } from '../row.ts';

const apps = {
  'Walk Explorer': 'walk-explorer',
  'Grid Fractal': 'grid-fractal',
  'Market Charts': 'market-charts',
};

const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true }).first();

/** Waits for the picture of the present spec, pressing Run if the job is too large to start by itself. */
async function settle(page: Page): Promise<void> {
  const runButton = page.locator('.status-line').getByRole('button', { name: 'Run', exact: true });
  for (const deadline = Date.now() + 120_000; Date.now() < deadline;) {
    await page.waitForTimeout(150);
    if (await runButton.isVisible()) await runButton.click();
    else if (await page.locator('html[data-busy="false"] [data-run-state="finished"]').first().isVisible())
      return;
  }
  throw new Error('The app never finished its run.');
}

/** Runs in the page: from the keystroke to the first drawing after the last answer that led to one. */
function latency(): number {
  const { paints, typedAt } = window.probes;
  const answers = (performance.getEntriesByType('resource') as PerformanceResourceTiming[])
    .filter(({ name, startTime }) => name.includes('/api/runs.') && startTime > typedAt)
    .map(({ responseStart }) => responseStart);
  performance.clearResourceTimings();
  const drawn = answers.flatMap((answer) => paints.find((paint) => paint > answer) ?? []);
  if (drawn.length === 0) throw new Error('Nothing was drawn after the change.');
  let end = Math.max(...drawn);
  for (const paint of paints) if (paint > end && paint - end < 10) end = paint;
  return end - typedAt;
}

async function longTasks(page: Page, work: string, action: () => Promise<void>): Promise<Row> {
  await page.evaluate(() => void (window.probes.longTasks = []));
  await action();
  await settle(page);
  const durations = await page.evaluate(() => window.probes.longTasks);
  const ours =
    durations.length > 0 ? `longest task ${count(Math.round(Math.max(...durations)))} ms` : 'no long task';
  return {
    work,
    ours,
    result: `${durations.length} over 50 ms`,
    target: 'none',
    verdict: durations.length > 0 ? 'MISSED' : 'met',
  };
}

async function pan(page: Page): Promise<void> {
  const box = await page.locator('.chart canvas').first().boundingBox();
  if (!box) throw new Error('There is no chart to pan.');
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -400);
  await page.getByRole('button', { name: 'Reset zoom' }).first().waitFor();
  await page.mouse.down();
  for (let frame = 0; frame < 120; frame++) {
    await page.mouse.move(x + 200 * Math.sin(frame / 10), y);
    await page.waitForTimeout(16);
  }
  await page.mouse.up();
}

/** The files that an app's page starts from, which hold that app's own code. */
function appScripts(): string[] {
  return globSync(path.join(packageRoot, 'dist/ui/apps/*/index.html')).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/<script[^>]* src="([^"]+)"/g)].map((match) => match[1]),
  );
}

export const screen: Case = async function* ({ quick, scratch }) {
  const executable =
    (await optional('@playwright/test')) && (await import('../../build/find-chromium.ts')).findChromium();
  if (typeof executable !== 'string') return yield { work: 'Screen', ours: '', ...skipped('Chromium') };
  const { page, url, version, close } = await (await import('../suite.ts')).openSuite(executable, scratch);
  const open = async (app: string): Promise<void> => {
    await page.goto(new URL(`/apps/${app}/`, url).href);
    await settle(page);
  };
  try {
    const requested: string[] = [];
    page.on('request', (request) => requested.push(new URL(request.url()).pathname));
    await page.goto(url, { waitUntil: 'networkidle' });
    const own = appScripts();
    const loaded = own.filter((script) => requested.includes(script));
    yield {
      work: `Chromium ${version}: the launcher loads no app's code`,
      ours: `${requested.filter((file) => file.endsWith('.js')).length} scripts`,
      result: `${loaded.length} of the apps' ${own.length}`,
      target: 'none',
      verdict: own.length > 0 && loaded.length === 0 ? 'met' : 'MISSED',
    };

    for (const [name, app] of Object.entries(apps)) {
      await open(app);
      const times: number[] = [];
      for (let seed = 101; seed <= (quick ? 103 : 109); seed++) {
        await field(page, 'Seed').fill(String(seed));
        await settle(page);
        times.push(await page.evaluate(latency));
      }
      const ours = `slowest ${Math.round(Math.max(...times))} ms`;
      yield { work: `${name}: from a new seed to its picture`, ours, ...atMost(median(times), 100, ' ms') };
    }

    await open('walk-explorer');
    const steps = quick ? 1000 : 10_000;
    yield await longTasks(page, `Running and drawing 1,000 walks × ${count(steps)} steps`, async () => {
      await field(page, 'Walks').fill('1000');
      await field(page, 'Steps').fill(String(steps));
    });
    yield await longTasks(page, 'Panning them', () => pan(page));

    await open('grid-fractal');
    yield await longTasks(page, 'Growing a large cluster', async () => {
      await field(page, 'Particles').fill(quick ? '100000' : '1000000');
    });
  } finally {
    await close();
  }
};
