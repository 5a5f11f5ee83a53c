// The command line of a clone: node scripts/mesogen.mjs run skyrmion-poiseuille. It first installs and builds if need be.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm, root } from './npm.mjs';

const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
// What npm prints goes to stderr, since stdout is for the command's result.
const aside = { stdio: ['ignore', 2, 2] };

if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) npm('ci', aside);
if (!changed('dist/main/cli.js') || !changed('dist/renderer/index.html')) npm('run build', aside);

// A job script for Slurm starts Mesogen by this path.
process.argv[1] = join(root, 'dist/main/cli.js');
await import(pathToFileURL(process.argv[1]).href);
