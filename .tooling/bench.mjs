import { build } from 'esbuild';
import { MAIN_BUNDLE } from './main-bundle.mjs';
import { node } from './steps.mjs';

node('.tooling/build.mjs');
// Two folders down, as its sources are, so that their relative paths hold; and beside the solver.
const outfile = 'dist/main/benchmarks.js';
await build({ ...MAIN_BUNDLE, entryPoints: ['e2e/benchmarks/benchmarks.ts'], outfile });
node(outfile, ...process.argv.slice(2));
