import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { ComputeOptions } from '../../shared/compute/platform';
import { RunError } from '../../shared/core/errors';
import { cellCount } from '../../shared/core/grid';
import type { FrameRecord } from '../../shared/run/run';
import { readProject } from '../projects/open';
import { RUN_PROJECT } from '../sessions/folder-run';

async function recordsIn(path: string): Promise<FrameRecord[]> {
  const project = await readProject(path);
  try {
    const { id, frames } = project.run();
    return await Promise.all(Array.from({ length: frames }, (_, index) => project.frame(id, index, [])));
  } finally {
    await project.close();
  }
}

/** Times `mesogen run` of the build whose cli.js is at `cli`. Its results go into a temporary folder. */
export function commandTimer(
  cli: string,
  { backend, precision, threads }: Required<ComputeOptions>,
): (scenario: unknown) => Promise<{ seconds: number; cells: number; frames: FrameRecord[] }> {
  return async (scenario) => {
    const folder = await mkdtemp(join(tmpdir(), 'mesogen-bench-'));
    try {
      await writeFile(join(folder, 'scenario.json'), JSON.stringify(scenario));
      const flags = ['--out', '.', '--backend', backend, '--precision', precision, '--threads', String(threads)];
      const words = [resolve(cli), 'run', 'scenario.json', ...flags];
      const began = performance.now();
      await promisify(execFile)(process.execPath, words, { cwd: folder }).catch((error) => {
        const cause = String(error.stderr || error.message).trim();
        throw new RunError(`${cli} could not run the case. Check that it is the cli.js of a built Mesogen.\n${cause}`);
      });
      const seconds = (performance.now() - began) / 1000;
      if (!existsSync(join(folder, RUN_PROJECT))) {
        throw new RunError(`${cli} wrote no ${RUN_PROJECT}. Check that it is the cli.js of a built Mesogen.`);
      }
      const frames = await recordsIn(join(folder, RUN_PROJECT));
      return { seconds, cells: cellCount(frames[0].frame.grid), frames };
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };
}
