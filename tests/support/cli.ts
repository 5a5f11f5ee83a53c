import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import toron from '../../assets/examples/toron-in-flow.json';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** Made by `npm run build`. */
export const CLI = join(ROOT, 'dist/main/cli.js');

/** Starts a program. `done` gives its exit code and what it wrote. */
export function start(program, words, options = {}) {
  const child = spawn(program, words, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, ...output }));
  });
  return { child, output, done };
}

export const startMesogen = (words, options) => start(process.execPath, [CLI, ...words], options);
export const mesogen = (words, options) => startMesogen(words, options).done;

/** What a program prints. Throws unless it succeeds. */
export async function outputOf(program, words, options) {
  const { code, stdout, stderr } = await start(program, words, options).done;
  if (code !== 0) throw new Error(`${program} ${words.join(' ')} ended with ${code}:\n${stderr}${stdout}`);
  return stdout;
}

export const mesogenJson = async (words, options) =>
  JSON.parse(await outputOf(process.execPath, [CLI, ...words, '--json'], options));

/** A folder that is removed after the file's tests. Gives the function that makes paths in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'mesogen-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (...names) => join(folder, ...names);
}

export function writeJson(path, value) {
  writeFileSync(path, JSON.stringify(value, null, 2));
  return path;
}

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The first truthy value of `look`. */
export async function until(look, what, seconds = 120, pause = 20) {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await sleep(pause)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

/** The latest run in a project's working folder, while another process writes it. */
export function runInProgress(projectPath) {
  try {
    return readJson(`${projectPath}.work/project.json`).runs.at(-1);
  } catch {
    return undefined;
  }
}

/** A toron in a channel, coarse enough to run in a fraction of a second. */
export const smallToron = (keys = {}) => ({
  ...toron,
  grid: { cells: [20, 16, 8], spacing: '1.25 um' },
  material: { ...toron.material, pitch: '10.5 um' },
  initial: { textures: [{ kind: 'toron', center: ['8 um', '10 um', '5 um'], radius: '4 um' }], relaxFor: '20 ms' },
  run: { duration: '0.2 s', frames: 4 },
  ...keys,
});
