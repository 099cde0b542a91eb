import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    maxWorkers: 2,
    include: ['src-main/**/*.test.ts', 'src-renderer/**/*.test.ts', 'e2e/cli/*.test.ts'],
    setupFiles: ['src-main/testing/setup.ts'],
    testTimeout: 60_000,
  },
});
