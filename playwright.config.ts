import { existsSync } from 'node:fs';
import { defineConfig } from '@playwright/test';
import { systemChromium } from './.tooling/browser.mjs';

// The package writes this file once it has its binary. Importing the package would start a download.
const hasElectron = existsSync('node_modules/electron/path.txt');
const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

export default defineConfig({
  testDir: 'e2e/app',
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    launchOptions: { executablePath: systemChromium(), args: ['--disable-gpu', '--disable-quic'] },
  },
  projects: [{ name: 'chromium' }, ...(hasElectron && hasDisplay ? [{ name: 'electron' }] : [])],
});
