// Bundles one TypeScript file as the product is bundled, and runs it: node scripts/run.mjs tests/bench/analysis.ts
import { spawnSync } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
const [file, ...words] = process.argv.slice(2);
const outDir = `${root}out/.run-${process.pid}`;
await build({
  root,
  configFile: false,
  logLevel: 'warn',
  build: { ssr: true, target: 'node20', outDir, rolldownOptions: { input: { script: file } } },
});
process.exitCode = spawnSync(process.execPath, [`${outDir}/script.js`, ...words], { stdio: 'inherit' }).status ?? 1;
await rm(outDir, { recursive: true });
