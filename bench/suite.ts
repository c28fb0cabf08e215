import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { chromium, type Page } from '@playwright/test';
import { cliFile } from './product.ts';

interface Probes {
  /** When anything was drawn on a canvas, at most once a millisecond. */
  paints: number[];
  /** The length of each main-thread task over 50 ms. */
  longTasks: number[];
  typedAt: number;
}

declare global {
  interface Window {
    probes: Probes;
  }
}

/** Runs in the page, before its own scripts. */
function installProbes(): void {
  const probes: Probes = (window.probes = { paints: [], longTasks: [], typedAt: 0 });
  new PerformanceObserver((list) =>
    probes.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: 'longtask' });
  addEventListener('input', () => (probes.typedAt = performance.now()), true);
  const context = CanvasRenderingContext2D.prototype;
  for (const name of ['clearRect', 'drawImage', 'putImageData', 'fillText'] as const) {
    const original = context[name];
    context[name] = function (this: CanvasRenderingContext2D, ...args: unknown[]) {
      if (performance.now() - (probes.paints.at(-1) ?? 0) > 1) probes.paints.push(performance.now());
      Reflect.apply(original, this, args);
    };
  }
}

export interface Suite {
  readonly page: Page;
  /** The launcher's address, with the token. */
  readonly url: string;
  readonly version: string;
  close(): Promise<void>;
}

/** The built suite on loopback with an empty store, and a blank page in Chromium. */
export async function openSuite(executablePath: string, dataFolder: string): Promise<Suite> {
  const browser = await chromium.launch({ executablePath });
  const server = spawn(process.execPath, [cliFile, 'serve', '--port', '0', '--no-open'], {
    env: { ...process.env, MEANDER_DATA_DIR: dataFolder },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(server, 'close');
  async function close(): Promise<void> {
    await browser.close();
    server.kill();
    await exited;
  }
  const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  if (!url) {
    await close();
    throw new Error('meander serve ended before it gave an address.');
  }
  // Without reduced motion, a new cluster would be replayed cell by cell.
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: 'reduce' });
  await page.addInitScript(installProbes);
  return { page, url, version: browser.version().split('.')[0], close };
}
