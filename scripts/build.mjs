// Builds dist/. Name parts to build only those: node scripts/build.mjs main
import { execFileSync } from 'node:child_process';
import { chmod, copyFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
const common = { root, configFile: false, logLevel: 'warn' };

const parts = {
  async main() {
    await build({
      ...common,
      // Node takes longer to find and load the packages' many files than to read them in one bundle.
      ssr: { noExternal: true, external: ['webgpu', '@resvg/resvg-wasm'] },
      build: {
        ssr: true,
        target: 'node20',
        outDir: 'dist/main',
        rolldownOptions: {
          input: {
            cli: 'main/cli/main.ts',
            index: 'main/library/index.ts',
            'png-process': 'main/pictures/png-process.ts',
            'wave-thread': 'main/pictures/wave-thread.ts',
          },
        },
      },
    });
    await chmod(`${root}dist/main/cli.js`, 0o755);
    await copyFile(`${root}main/library/api.d.ts`, `${root}dist/main/index.d.ts`);
    const schema = execFileSync(process.execPath, [`${root}dist/main/cli.js`, 'schema'], { maxBuffer: 2 ** 26 });
    await writeFile(`${root}dist/scenario.schema.json`, schema);
  },

  async electron() {
    const bundle = (input, outDir, output) =>
      build({
        ...common,
        build: { ssr: true, target: 'node20', outDir, rolldownOptions: { input, output, external: ['electron'] } },
      });
    await bundle('main/electron/main.ts', 'dist/electron');
    // A sandboxed preload script must be one CommonJS file.
    await bundle('main/electron/preload.ts', 'dist/preload', { format: 'cjs', entryFileNames: 'preload.cjs' });
  },

  async renderer() {
    await build({
      ...common,
      root: `${root}renderer`,
      base: './',
      plugins: [react()],
      worker: { format: 'es' },
      build: {
        target: 'es2023',
        outDir: `${root}dist/renderer`,
        emptyOutDir: true,
        // The content policy allows no data: address for a font or a script.
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 4000,
        reportCompressedSize: false,
      },
    });
  },
};

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(parts)) await parts[name]();
