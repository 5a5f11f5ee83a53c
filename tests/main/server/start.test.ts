import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { start, until } from '../../support/cli';

test.runIf(process.platform === 'linux')('without a display, npm start says so and serves the workbench', async () => {
  const home = await mkdtemp(join(tmpdir(), 'mesogen-start-'));
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', MESOGEN_HOME: home };
  const child = spawn(process.execPath, ['scripts/start.mjs', home], { env });
  onTestFinished(() => void child.kill());
  const [[said], [url]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
  expect(String(said)).toContain('The desktop window cannot open: there is no display');
  expect(await (await fetch(String(url).trim())).text()).toContain('<title>Mesogen</title>');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
  await rm(home, { recursive: true });
});

test.runIf(process.platform === 'linux')('if Electron aborts, npm start says how to set up its sandbox', async () => {
  const home = await mkdtemp(join(tmpdir(), 'mesogen-start-'));
  await writeFile(join(home, 'electron'), '#!/bin/sh\necho "given $2" >&2; exit 133', { mode: 0o755 });
  await writeFile(join(home, 'chrome-sandbox'), '');
  const env = { ...process.env, DISPLAY: ':0', ELECTRON_OVERRIDE_DIST_PATH: home, MESOGEN_HOME: home };
  const words = ['scripts/start.mjs', home, '--no-open', '--safe-graphics'];
  const { child, output, done } = start(process.execPath, words, { env });
  onTestFinished(() => void child.kill());
  await until(() => output.stdout.includes('http'), 'the server', 30);
  child.kill('SIGINT');
  const { stderr } = await done;
  expect(stderr).toContain('given --safe-graphics');
  expect(stderr).toContain(`sudo chmod 4755 '${join(home, 'chrome-sandbox')}'`);
  await rm(home, { recursive: true });
});
