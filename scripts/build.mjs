// Builds dist/. Name parts to build only those: node scripts/build.mjs main
import { chmod } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));

const parts = {
  async main() {
    await build({
      root,
      configFile: false,
      logLevel: 'warn',
      build: {
        ssr: true,
        target: 'node20',
        outDir: 'dist/main',
        rolldownOptions: { input: { cli: 'main/cli/main.ts' } },
      },
    });
    await chmod(`${root}dist/main/cli.js`, 0o755);
  },
};

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(parts)) await parts[name]();
