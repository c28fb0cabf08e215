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
    { name: 'electron', use: { hostName: 'electron' } },
  ],
});
