// npm start: the Electron window, or the same workbench in a browser where Electron cannot run.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const QUICK_FAILURE_MS = 5000;

function run(command, args) {
  const child = spawn(command, args, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    child.on('error', () => resolve(1));
    child.on('exit', (code, signal) => resolve(code ?? (signal === 'SIGINT' || signal === 'SIGTERM' ? 0 : 1)));
  });
}

/** Returns why the window could not open, or exits once it has closed. */
async function tryElectron() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return 'there is no display';
  }
  let binary;
  try {
    binary = createRequire(import.meta.url)('electron');
  } catch {
    return "Electron's binary is not installed (its download needs a network and Node 22.12 or later)";
  }
  const started = Date.now();
  const code = await run(binary, [root]);
  if (code !== 0 && Date.now() - started < QUICK_FAILURE_MS) return `Electron stopped at once, with code ${code}`;
  process.exit(code);
}

if (!existsSync(`${root}dist/renderer/index.html`) && (await run(process.execPath, [`${root}scripts/build.mjs`]))) {
  process.exit(1);
}
console.error(`The desktop window cannot open: ${await tryElectron()}. Serving the workbench to a browser instead.`);
process.exit(await run(process.execPath, [`${root}dist/main/cli.js`, 'serve', ...process.argv.slice(2)]));
