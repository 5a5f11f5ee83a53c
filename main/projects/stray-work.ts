import { constants } from 'node:fs';
import { copyFile, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { shellPath } from '../files/shell';
import { canonicalPath, revisionOf } from './store';
import { WorkingFolder } from './working-folder';

function revisionOfWork(folder: string): string | undefined {
  try {
    return WorkingFolder.peek(folder).found?.revision;
  } catch {
    // A folder that cannot be read has nothing to go on from.
    return undefined;
  }
}

/**
 * Says where a project's unsaved work lies if the file was renamed or copied without its working folder. That work
 * continues the file as it is now, which the next save replaces, so a copy is put back under the old name.
 */
export async function describeStrayWork(path: string): Promise<string[]> {
  const file = await canonicalPath(path);
  const revision = revisionOf(file);
  if (revision === undefined) return [];
  const notes: string[] = [];
  for (const name of await readdir(dirname(file)).catch(() => [])) {
    const folder = join(dirname(file), name);
    const oldPath = folder.replace(/\.work$/, '');
    if (oldPath === folder || oldPath === file || revisionOfWork(folder) !== revision) continue;
    await copyFile(file, oldPath, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE).catch(() => undefined);
    notes.push(
      `${folder} holds later work on this project, under its earlier name. To go on from that instead: mesogen run ${shellPath(oldPath)} --resume`,
    );
  }
  return notes;
}
