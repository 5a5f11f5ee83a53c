import { existsSync } from 'node:fs';
import { rename, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { PROJECT_EXTENSION } from '../../shared/formats/project-manifest';
import { writeFailure } from '../files/file-errors';
import { ProjectInUseError } from './errors';
import { lockHolder } from './lock';
import { canonicalPath } from './store';
import { workingFolderOf } from './working-folder';

/** Moves a project together with its unsaved work. */
async function moveProject(from: string, to: string): Promise<void> {
  try {
    await rename(from, to);
    if (existsSync(workingFolderOf(from))) await rename(workingFolderOf(from), workingFolderOf(to));
  } catch (error) {
    throw writeFailure(error, to);
  }
}

function freeNameBeside(path: string): string {
  const stem = path.slice(0, path.length - extname(path).length);
  for (let copy = 1; ; copy++) {
    const name = `${stem}-replaced${copy === 1 ? '' : `-${copy}`}${PROJECT_EXTENSION}`;
    if (!existsSync(name) && !existsSync(workingFolderOf(name))) return name;
  }
}

/** Lets `write` make a new project at `path`. One that was there gets another name, which is returned. */
export async function keepingOldProject(path: string, write: () => Promise<unknown>): Promise<string | undefined> {
  const target = await canonicalPath(path);
  if (!(await stat(target).catch(() => undefined))?.isFile()) return void (await write());
  const holder = await lockHolder(workingFolderOf(target));
  if (holder) throw new ProjectInUseError(path, holder);
  const kept = freeNameBeside(target);
  await moveProject(target, kept);
  try {
    await write();
  } catch (error) {
    await moveProject(kept, target);
    throw error;
  }
  return kept;
}
