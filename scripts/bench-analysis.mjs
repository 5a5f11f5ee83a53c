// Times the work that surrounds the solver, on a bundled build: node scripts/bench-analysis.mjs
import { rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
await build({
  root,
  configFile: false,
  logLevel: 'warn',
  build: { ssr: 'tests/bench/analysis.ts', target: 'node20', outDir: 'dist/bench' },
});
await import('../dist/bench/analysis.js');
await rm(`${root}dist/bench`, { recursive: true });
