import { randomUUID } from 'node:crypto';
import { access, constants, type FileHandle, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Problem } from '../../shared/core/errors';
import type { Manifest } from '../../shared/formats/project-manifest';
import { StorageError, writeFailure } from '../files/file-errors';
import { replaceFile } from '../files/write';
import { Archive, writeArchive } from './archive';
import { usedBy } from './entries';
import { DamagedProjectError } from './errors';
import type { Entries, EntrySource } from './records';
import { WorkingFolder, workingFolderOf } from './working-folder';

/** One name for a file however it is reached, whether or not it exists yet. */
export async function canonicalPath(path: string): Promise<string> {
  const folder = await realpath(dirname(path)).catch(() => dirname(resolve(path)));
  return realpath(path).catch(() => join(folder, basename(path)));
}

/** Empties a claimed folder whose work does not continue `saved`. Work that was never saved is kept beside it. */
export async function dropForeignWork(folder: WorkingFolder, saved?: Manifest): Promise<Problem[]> {
  const revision = folder.found?.revision;
  if (revision !== undefined && revision === saved?.revision) return [];
  if (revision === undefined || revision === saved?.previousRevision) {
    await folder.clear();
    return [];
  }
  const message = 'This holds unsaved work on an earlier file of the same name. Put that file back to recover it.';
  return [{ path: await folder.setAside(), message }];
}

export interface SaveOptions {
  /** What to write in place of the store's own entries. */
  readonly entries?: Entries;
  readonly onProgress?: (fraction: number) => void;
}

/** A project's entries: those of its working folder laid over those of its saved file. */
export class Store implements EntrySource {
  /** Pending while the saved file is being swapped for a new one, during which nothing can be read. */
  swapped: Promise<void> = Promise.resolve();
  /** Names the unsaved work on earlier files that a save has moved out of its way. */
  readonly warnings: Problem[] = [];

  constructor(
    public folder: WorkingFolder | undefined,
    private archive?: Archive,
  ) {}

  get path(): string | undefined {
    return this.archive?.label;
  }

  get label(): string {
    return this.path ?? 'The unsaved project';
  }

  read(name: string, limit?: number): Uint8Array {
    const content = this.folder?.read(name) ?? this.archive?.read(name, limit);
    if (!content) throw new DamagedProjectError(this.label, `${name} is missing`);
    return content;
  }

  /** Assets, then each run's checkpoints before its frames: the order in which a file cut short loses least. */
  namesIn(manifest: Manifest): string[] {
    const names = new Set([...(this.archive?.zip.entries.keys() ?? []), ...(this.folder?.names ?? [])]);
    return [...names].filter(usedBy(manifest)).sort(new Intl.Collator('en', { numeric: true }).compare);
  }

  /** Writes the whole project as a new file that then takes the place of any old one. Gives the manifest as saved. */
  async save(manifest: Manifest, path: string, { entries, onProgress }: SaveOptions = {}): Promise<Manifest> {
    const target = await canonicalPath(path);
    const old = this.folder;
    const inPlace = old?.path === workingFolderOf(target);
    const folder = old && inPlace ? old : await WorkingFolder.claim(workingFolderOf(target), target);
    const saved = { ...manifest, revision: randomUUID(), previousRevision: manifest.revision };
    let endSwap: (() => void) | undefined;
    try {
      const mode = await this.checkReplaceable(target);
      if (!inPlace) this.warnings.push(...(await dropForeignWork(folder)));
      const write = async (handle: FileHandle): Promise<void> => {
        if (mode !== undefined) await handle.chmod(mode).catch(() => undefined);
        await writeArchive(handle, saved, entries ?? this.entries(this.namesIn(manifest), onProgress));
      };
      const beforeRename = async (): Promise<void> => {
        await folder.confirmLock();
        this.swapped = new Promise((done) => {
          endSwap = done;
        });
        // Windows cannot replace a file that is open.
        this.archive?.zip.close();
      };
      await replaceFile(target, write, { scratch: folder.path, beforeRename });
      this.archive = Archive.open(target);
      this.folder = folder;
    } catch (error) {
      if (endSwap && this.archive) this.archive = Archive.open(this.archive.label);
      if (!inPlace) await folder.release();
      throw error;
    } finally {
      endSwap?.();
    }
    if (old?.writable) await old.clear();
    if (!inPlace) await old?.release();
    return saved;
  }

  async close(): Promise<void> {
    this.archive?.zip.close();
    await this.folder?.release();
  }

  private *entries(names: readonly string[], onProgress?: (fraction: number) => void): Entries {
    for (const [done, name] of names.entries()) {
      onProgress?.(done / names.length);
      yield [name, this.read(name)];
    }
  }

  /** Gives the permissions of the file that is there, if any. */
  private async checkReplaceable(target: string): Promise<number | undefined> {
    const found = await stat(target).catch(() => undefined);
    if (!found) return undefined;
    await access(target, constants.W_OK).catch((error) => Promise.reject(writeFailure(error, target)));
    if (this.archive?.label === target && revisionOf(target) !== this.archive.manifest.revision) {
      throw new StorageError(`Another program has changed ${target} since it was opened. Save under another name.`);
    }
    return found.mode;
  }
}

/** Undefined if there is no project there that can be read. */
export function revisionOf(path: string): string | undefined {
  try {
    const { zip, manifest } = Archive.open(path);
    zip.close();
    return manifest.revision;
  } catch {
    return undefined;
  }
}
