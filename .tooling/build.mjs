// Builds dist/main with esbuild and dist/renderer with Vite.
import { chmodSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { build as bundle } from 'esbuild';
import { build } from 'vite';
import { MAIN_BUNDLE } from './main-bundle.mjs';

rmSync('dist', { recursive: true, force: true });

await bundle({
  ...MAIN_BUNDLE,
  entryPoints: {
    cli: 'src-main/hosts/cli/main.ts',
    desktop: 'src-main/hosts/desktop/main.ts',
    worker: 'src-main/jobs/worker.ts',
  },
  outdir: 'dist/main',
  splitting: true,
});
chmodSync('dist/main/cli.js', 0o755);
// In an installed app this folder lies apart from the package's own manifest.
writeFileSync('dist/main/package.json', '{ "type": "module" }\n');
copyFileSync('node_modules/highs/build/highs.wasm', 'dist/main/highs.wasm');

await build({
  configFile: false,
  root: 'src-renderer',
  plugins: [react()],
  logLevel: 'warn',
  build: { outDir: '../dist/renderer', emptyOutDir: true, chunkSizeWarningLimit: 2000, assetsInlineLimit: 0 },
});
