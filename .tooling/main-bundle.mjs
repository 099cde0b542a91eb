/** @type {import('esbuild').BuildOptions} */
export const MAIN_BUNDLE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  // jsonc-parser's default build loads its parts in a way that no bundler can follow.
  mainFields: ['module', 'main'],
  external: ['electron', '@photostructure/sqlite'],
  // CommonJS dependencies call require.
  banner: {
    js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);",
  },
  logLevel: 'warning',
};
