import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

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
