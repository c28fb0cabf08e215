import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { MenuItemConstructorOptions } from 'electron';
import { expect, onTestFinished, vi } from 'vitest';
import { packageRoot } from '../../../main/paths.ts';
import { connect } from '../../../main/store/sqlite.ts';
import { scratchFolder } from '../../support/cli.ts';
import { HostedApp } from './stand-in/hosted-app.ts';
import type { Machine } from './stand-in/stand-in.ts';

// The driver picks its binary by process.platform, which launches pretend about.
connect(':memory:').close();

export const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

export interface LaunchOptions extends Machine {
  dataFolder?: string;
  /** Stands for app.asar. */
  root?: string;
  args?: string[];
  platform?: NodeJS.Platform;
}

function flatten(items: MenuItemConstructorOptions[]): MenuItemConstructorOptions[] {
  return items.flatMap((item) => [item, ...flatten((item.submenu ?? []) as MenuItemConstructorOptions[])]);
}

export class RunningApp extends HostedApp {
  dataFolder = '';

  get pathname() {
    return this.window.url.replace('meander://app', '');
  }

  get menuItems() {
    return flatten(this.menu);
  }

  get log() {
    return readFileSync(path.join(this.dataFolder, 'logs/meander.log'), 'utf8');
  }

  item(label: string) {
    return this.menuItems.find((item) => item.label === label);
  }

  click(label: string) {
    expect(this.item(label), label).toBeDefined();
    expect(this.item(label)!.enabled, label).not.toBe(false);
    (this.item(label)!.click as () => void)();
  }

  /** Runs `action` and waits for the page that it loads. */
  async navigating(action: () => unknown) {
    const before = this.windows.at(-1)?.page;
    action();
    await eventually(() => expect((this.windows.at(-1)?.page ?? before) !== before).toBe(true));
    return this.pathname;
  }

  async quit() {
    if (this.exitCode === undefined) this.app.quit();
    await eventually(() => expect(this.exitCode).toBe(0));
  }
}

/** Runs the built main bundle up to the moment before the app is ready. */
export async function load({
  dataFolder = scratchFolder(),
  root = packageRoot,
  args = [],
  platform = 'linux',
  ...machine
}: LaunchOptions = {}) {
  const electron = Object.assign(new RunningApp(machine), { dataFolder });
  const real = { argv: process.argv, platform: process.platform };
  const listeners = ['uncaughtException', 'unhandledRejection'].map(
    (name) => [name, process.rawListeners(name)] as const,
  );
  Object.defineProperty(process, 'platform', { value: platform });
  process.argv = ['meander', ...args];
  vi.stubEnv('MEANDER_DATA_DIR', dataFolder);
  onTestFinished(async () => {
    electron.dialogs.answers.push('Discard Changes');
    await electron.quit();
    Object.defineProperty(process, 'platform', { value: real.platform });
    process.argv = real.argv;
    for (const [name, before] of listeners) {
      for (const listener of process.rawListeners(name))
        if (!before.includes(listener)) process.off(name, listener as () => void);
    }
    expect(electron.rules.breaches).toEqual([]);
  });
  await electron.run(path.join(root, 'dist/node/electron-main.js'));
  return electron;
}

/** Runs the built main bundle until its window shows a page. */
export async function launch(options?: LaunchOptions) {
  const electron = await load(options);
  await electron.navigating(() => electron.ready());
  return electron;
}

export const savedWalk = {
  app: 'walk-explorer',
  spec: { type: 'walk', model: 'normal', seed: 1 },
  view: null,
};
export const sessionFixture = path.join(packageRoot, 'test/fixtures/store/version-1.meander');
