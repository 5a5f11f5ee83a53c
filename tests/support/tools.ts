import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** False where Debian's Chromium, FFmpeg, VTK and Slurm are not to be had. `scripts/test.mjs` sets the variable. */
export const HAS_TOOLS = process.env.MESOGEN_TEST_TOOLS !== 'none';

/** The software GPU comes with Chromium. */
const USES_TOOLS = /launchBrowser|useWorkbench|startSlurm|python3|ffmpeg|ffprobe|faulty-gpu|\.gpu\(\)|'gpu'/;
const USES_POSIX = /'SIG[A-Z]+'|'bash'|#!\/bin\/|\bsymlink(Sync)?\(|\bchmod(Sync)?\(/;

/** Whether a file of tests cannot run. One that names HAS_TOOLS leaves out single tests for itself. */
export function cannotRun(source, { hasTools = HAS_TOOLS, platform = process.platform } = {}) {
  if (platform === 'win32' && USES_POSIX.test(source)) return true;
  return !hasTools && USES_TOOLS.test(source) && !source.includes('HAS_TOOLS');
}

export function filesThatCannotRun(system) {
  const folder = fileURLToPath(new URL('..', import.meta.url));
  return readdirSync(folder, { recursive: true })
    .filter((name) => /\.test\.tsx?$/.test(name) && cannotRun(readFileSync(folder + name, 'utf8'), system))
    .map((name) => `tests/${name.replaceAll('\\', '/')}`);
}
