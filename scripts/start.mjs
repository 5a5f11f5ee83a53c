// npm start: the Electron window, or the same workbench in a browser where Electron cannot run.
import { spawn } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const QUICK_FAILURE_MS = 5000;
const SETUID = 0o4000;

const words = process.argv.slice(2);
const isForWindow = (word) => /^--(safe-graphics|no-sandbox|ozone-platform=.*)$/.test(word);

function run(command, args) {
  const child = spawn(command, args, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    child.on('error', () => resolve(1));
    child.on('exit', (code, signal) => resolve(code ?? (signal === 'SIGINT' || signal === 'SIGTERM' ? 0 : 1)));
  });
}

/** Where unprivileged user namespaces are restricted, as on Ubuntu 24.04, Chromium's sandbox needs a setuid helper. */
function adviseOnSandbox(binary) {
  const helper = join(dirname(binary), 'chrome-sandbox');
  const about = statSync(helper, { throwIfNoEntry: false });
  if (!about || (about.uid === 0 && about.mode & SETUID)) return;
  const quoted = `'${helper.replaceAll("'", `'\\''`)}'`;
  console.error('If the error above is about the SUID sandbox helper, run these two commands and start again:');
  console.error(`  sudo chown root ${quoted}\n  sudo chmod 4755 ${quoted}`);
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
  const code = await run(binary, [root, ...words.filter(isForWindow)]);
  if (code === 0 || Date.now() - started >= QUICK_FAILURE_MS) process.exit(code);
  adviseOnSandbox(binary);
  return `Electron stopped at once, with code ${code}`;
}

if (!existsSync(`${root}dist/renderer/index.html`) && (await run(process.execPath, [`${root}scripts/build.mjs`]))) {
  process.exit(1);
}
console.error(`The desktop window cannot open: ${await tryElectron()}. Serving the workbench to a browser instead.`);
const forServer = words.filter((word) => !isForWindow(word));
process.exit(await run(process.execPath, [`${root}dist/main/cli.js`, 'serve', ...forServer]));
