import { defineConfig } from '@playwright/test';
import { findChromium } from './.ci/browser.mjs';

export default defineConfig({
  testDir: 'tests/browser',
  reporter: 'list',
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    actionTimeout: 15_000,
    viewport: { width: 1280, height: 720 },
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: await findChromium(), args: ['--enable-unsafe-swiftshader'] },
  },
});
