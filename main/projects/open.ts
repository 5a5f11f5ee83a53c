import { InputError } from '../../shared/core/errors';
import type { Manifest } from '../../shared/formats/project-manifest';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { StorageError } from '../files/file-errors';
import { Archive } from './archive';
import { DamagedProjectError } from './errors';
import { lockHolder } from './lock';
import { blankManifest, Project } from './project';
import { describeIntact } from './salvage';
import { canonicalPath, dropForeignWork, Store } from './store';
import { WorkingFolder, workingFolderOf } from './working-folder';

/** Nothing is running in a project that no program holds. */
export function atRest(manifest: Manifest): Manifest {
  const runs = manifest.runs.map((run) =>
    run.status === 'running' ? { ...run, status: 'interrupted' as const } : run,
  );
  return { ...manifest, runs };
}

function openArchive(path: string): Archive {
  try {
    return Archive.open(path);
  } catch (error) {
    throw error instanceof DamagedProjectError
      ? new DamagedProjectError(path, error.damage, describeIntact(path))
      : error;
  }
}

/** For reading only, with any unsaved work. It changes nothing on the disk, and another program may be writing. */
export async function readProject(path: string): Promise<Project> {
  const file = await canonicalPath(path);
  const folder = WorkingFolder.peek(workingFolderOf(file));
  const held = await lockHolder(folder.path);
  const archive = openArchive(file);
  const work = folder.found?.revision === archive.manifest.revision ? folder.found : undefined;
  const manifest = work ?? archive.manifest;
  const opening = { recovered: work !== undefined, warnings: [] };
  return new Project(new Store(work && folder, archive), held ? manifest : atRest(manifest), opening);
}

/**
 * For this program alone to write, with any unsaved work taken up. Where the project's own folder is read-only, its
 * working folder is `spareFolder`.
 */
export async function openProject(path: string, spareFolder?: string): Promise<Project> {
  const file = await canonicalPath(path);
  // A file that cannot be used is refused before anything is created beside it.
  openArchive(file).zip.close();
  const folder = await WorkingFolder.claim(workingFolderOf(file), file).catch((error) =>
    error instanceof StorageError && spareFolder ? WorkingFolder.claim(spareFolder, file) : Promise.reject(error),
  );
  try {
    const archive = openArchive(file);
    const warnings = await dropForeignWork(folder, archive.manifest);
    const work = folder.found?.revision === archive.manifest.revision ? folder.found : undefined;
    const opening = { recovered: work !== undefined, warnings };
    return new Project(new Store(folder, archive), atRest(work ?? archive.manifest), opening);
  } catch (error) {
    await folder.release();
    throw error;
  }
}

/** A new project, saved at once under `path`. */
export async function createProject(path: string, scenario: ScenarioDocument): Promise<Project> {
  const store = new Store(undefined);
  const project = new Project(store, blankManifest(scenario), { recovered: false, warnings: store.warnings });
  await project.save(path);
  return project;
}

/** A project with no file yet, living in `folderPath`: a new one given a scenario, else the one left there. */
export async function untitledProject(folderPath: string, scenario?: ScenarioDocument): Promise<Project> {
  const folder = await WorkingFolder.claim(folderPath, folderPath);
  if (scenario) return new Project(new Store(folder), blankManifest(scenario));
  if (folder.found) return new Project(new Store(folder), atRest(folder.found), { recovered: true, warnings: [] });
  await folder.release();
  throw InputError.at(folderPath, 'There is no unsaved project here any more. Start a new one.');
}
