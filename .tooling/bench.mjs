import { build } from 'esbuild';
import { MAIN_BUNDLE } from './main-bundle.mjs';
import { node } from './steps.mjs';

node('.tooling/build.mjs');
// Two folders down, as its sources are, so that their relative paths hold; and beside the solver.
await build({
  ...MAIN_BUNDLE,
  external: [...(MAIN_BUNDLE.external ?? []), '@playwright/test'],
  entryPoints: ['e2e/benchmarks/benchmarks.ts'],
  outdir: 'dist/main',
  splitting: true,
});
node('dist/main/benchmarks.js', ...process.argv.slice(2));
