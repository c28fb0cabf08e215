import { once } from 'node:events';
import { createServer } from 'node:http';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { build } from 'rolldown';
import { expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../build/find-chromium.ts';
import { meander } from '../support/cli.ts';

test('Web Workers can host the service, and it gives the bytes that the CLI does', async () => {
  const { output } = await build({
    input: path.join(import.meta.dirname, 'web-worker.ts'),
    platform: 'browser',
    external: ['lib-r-math.js'],
    logLevel: 'silent',
    write: false,
  });
  const scripts = new Map(output.map((chunk) => [`/${chunk.fileName}`, chunk.code]));
  const server = createServer(({ url }, response) => {
    response.writeHead(200, {
      'content-type': scripts.has(url) ? 'text/javascript' : 'text/html',
      // Workers write results in place, which needs shared memory.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(scripts.get(url) ?? '');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(async () => {
    await browser.close();
    server.close();
  });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  for (const spec of [
    { type: 'walk', model: 'gamma', seed: 1, walks: 30, steps: 20 },
    { type: 'market', model: 'heston', seed: 1, count: 2, bars: 20, startDate: '2024-01-01' },
  ]) {
    const csv = await page.evaluate(
      (spec) =>
        new Promise((resolve, reject) => {
          const worker = new Worker('/web-worker.js', { type: 'module' });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
          worker.postMessage(spec);
        }),
      spec,
    );
    expect(csv).toBe(meander(['run', '-'], { input: JSON.stringify(spec) }).stdout);
  }
});
