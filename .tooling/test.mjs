import { systemChromium } from './browser.mjs';
import { installIfNeeded, node, tool } from './steps.mjs';

installIfNeeded();
tool('@biomejs/biome', 'biome', 'check', '--error-on-warnings', '.');
tool('typescript', 'tsc');
node('.tooling/build.mjs');
tool('vitest', 'vitest', 'run');
if (!systemChromium()) tool('@playwright/test', 'playwright', 'install', 'chromium');
tool('@playwright/test', 'playwright', 'test');
