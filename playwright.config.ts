import { defineConfig } from '@playwright/test';
import { findChromium } from './build/find-chromium.ts';
import type { HostOption } from './test/e2e/fixtures.ts';

export default defineConfig<HostOption>({
  testDir: 'test/e2e',
  globalSetup: './test/support/global-setup.ts',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  use: { launchOptions: { executablePath: findChromium() } },
  projects: [
    { name: 'browser', use: { hostName: 'browser' } },
    // Its windows share one clipboard and one keyboard focus.
    { name: 'electron', workers: 1, use: { hostName: 'electron' } },
  ],
});
