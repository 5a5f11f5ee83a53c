import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, readJson, scratch, writeJson } from './support/cli';

const LAYERS = 'core numerics compute scenario formats physics analysis solvers models drawing run host'.split(' ');
const SHARED = LAYERS.map((layer) => `shared/${layer}`);
const FOLDERS = [...SHARED, 'verification', 'main/cli', 'main/services', 'renderer'];
const inScratch = scratch();

function mayImport(from, to) {
  if (SHARED.includes(to)) return !SHARED.includes(from) || SHARED.indexOf(to) < SHARED.indexOf(from);
  return to === 'verification' ? from === 'main/cli' : from.startsWith('main') && to.startsWith('main');
}

test('shared/ holds the layers and nothing else', () => {
  expect(readdirSync(join(ROOT, 'shared')).sort()).toEqual([...LAYERS, 'tsconfig.json'].sort());
});

test('the linter refuses exactly the imports that go against the layers, even of types', () => {
  const { linter, overrides } = readJson(join(ROOT, 'biome.json'));
  writeJson(inScratch('biome.json'), { linter, overrides });
  const forbidden = [];
  for (const from of FOLDERS) {
    for (const to of FOLDERS.filter((folder) => folder !== from)) {
      const file = `${from}/to-${to.replace('/', '-')}.ts`;
      mkdirSync(dirname(inScratch(file)), { recursive: true });
      writeFileSync(inScratch(file), `import type { A } from '${posix.relative(from, to)}/a';\nexport type B = A;\n`);
      if (!mayImport(from, to)) forbidden.push(file);
    }
  }
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
  const words = [biome, 'lint', '--reporter=github', '--max-diagnostics=none'];
  const { stdout } = spawnSync(process.execPath, words, { cwd: inScratch(), encoding: 'utf8' });
  const refused = [...stdout.matchAll(/noRestrictedImports,file=([^,]+)/g)].map(([, file]) =>
    file.replaceAll('\\', '/').replace(/^.*?((shared|verification|main|renderer)\/)/, '$1'),
  );
  expect(refused.sort()).toEqual(forbidden.sort());
});

test('no verification case or benchmark ships in the window or its workers', () => {
  const holdsCases = (folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .some((name) => /Hasimoto|exponent of time in cells/.test(readFileSync(join(ROOT, folder, name), 'utf8')));
  expect(['dist/main', 'dist/renderer', 'dist/electron'].map(holdsCases)).toEqual([true, false, false]);
});
