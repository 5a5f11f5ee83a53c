import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { mkdir, readdir, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Manifest } from '../../shared/formats/project-manifest';
import { errorCode, writeFailure } from '../files/file-errors';
import { rename, rm, writeFile } from '../files/retrying';
import { flush, replaceFile, TEMPORARY_PREFIX } from '../files/write';
import { decodeManifest, encodeJson, isEntryName, MANIFEST } from './entries';
import { isLockName, type Lock, lockFolder } from './lock';

export const workingFolderOf = (projectPath: string): string => `${projectPath}.work`;

export const hasUnsavedWork = (folder: string): boolean => existsSync(join(folder, MANIFEST));

const BYTES_AT_A_TIME = 2 ** 25;
const FILES_AT_A_TIME = 16;

const isOfCheckpoint = (entry: string): boolean => entry.includes('/checkpoints/');
const fileName = (entry: string): string => entry.replaceAll('/', '+');
const entryName = (file: string): string => file.replaceAll('+', '/');

/**
 * All that has changed in a project since it was saved, one file an entry. Entries count only once a manifest that
 * names them has replaced the old one, so the folder is consistent whenever the program is killed.
 */
export class WorkingFolder {
  /** The manifest that the folder held when it was opened. */
  readonly found?: Manifest;
  readonly names: Set<string>;
  /** Those of `names` that belong to checkpoints, so that replacing one takes no longer as frames pile up. */
  readonly checkpointNames: Set<string>;
  private readonly unflushed = new Set<string>();

  private constructor(
    readonly path: string,
    private readonly lock?: Lock,
  ) {
    // Listed after the manifest is read, so that a writer at work cannot make the list fall short of it.
    const bytes = this.read(MANIFEST);
    this.found = bytes && decodeManifest(bytes, join(path, MANIFEST));
    this.names = new Set(bytes || lock ? readdirSync(path).map(entryName).filter(isEntryName) : []);
    this.checkpointNames = new Set([...this.names].filter(isOfCheckpoint));
  }

  /** Locks the folder for writing. `subject` names it in messages. */
  static async claim(path: string, subject: string): Promise<WorkingFolder> {
    const lock = await lockFolder(path, subject).catch((error) => Promise.reject(writeFailure(error, subject)));
    try {
      for (const name of await readdir(path)) if (name.startsWith(TEMPORARY_PREFIX)) await rm(join(path, name));
      return new WorkingFolder(path, lock);
    } catch (error) {
      await lock.release();
      throw error;
    }
  }

  /** For reading only, while another program may be writing. */
  static peek(path: string): WorkingFolder {
    return new WorkingFolder(path);
  }

  get writable(): boolean {
    return this.lock !== undefined;
  }

  read(name: string): Uint8Array | undefined {
    if (name !== MANIFEST && !isEntryName(name)) return undefined;
    try {
      return readFileSync(join(this.path, fileName(name)));
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      throw error;
    }
  }

  async write(name: string, content: Uint8Array): Promise<void> {
    if (!isEntryName(name)) throw new Error(`A project cannot hold an entry called ${name}`);
    const path = join(this.path, fileName(name));
    try {
      await writeFile(path, content);
    } catch (error) {
      await this.remove([name]).catch(() => undefined);
      throw writeFailure(error, this.path);
    }
    this.names.add(name);
    if (isOfCheckpoint(name)) this.checkpointNames.add(name);
    this.unflushed.add(name);
  }

  /** Writes several entries at a time, since each write needs a few turns of an event loop that a solver keeps busy. */
  async writeAll(entries: Iterable<readonly [name: string, content: Uint8Array]>): Promise<void> {
    let writes: Promise<void>[] = [];
    let bytes = 0;
    try {
      for (const [name, content] of entries) {
        writes.push(this.write(name, content));
        bytes += content.length;
        if (bytes < BYTES_AT_A_TIME && writes.length < FILES_AT_A_TIME) continue;
        await Promise.all(writes);
        writes = [];
        bytes = 0;
      }
      await Promise.all(writes);
    } finally {
      // After a failure, nothing may still be written when the next change takes its turn.
      await Promise.allSettled(writes);
    }
  }

  confirmLock(): Promise<void> {
    return this.lock ? this.lock.confirm() : Promise.reject(new Error('The project is open for reading only'));
  }

  /** Puts what has been written on the disk itself, and then the manifest that names it. */
  async commit(manifest: Manifest): Promise<void> {
    await this.confirmLock();
    const paths = [...this.unflushed].map((name) => join(this.path, fileName(name)));
    try {
      while (paths.length > 0) await Promise.all(paths.splice(0, 32).map((path) => flush(path, 'file')));
    } catch (error) {
      throw writeFailure(error, this.path);
    }
    this.unflushed.clear();
    await replaceFile(join(this.path, MANIFEST), encodeJson(manifest));
  }

  async remove(names: readonly string[]): Promise<void> {
    for (let first = 0; first < names.length; first += FILES_AT_A_TIME) {
      const removals = names.slice(first, first + FILES_AT_A_TIME).map((name) => {
        this.names.delete(name);
        this.checkpointNames.delete(name);
        this.unflushed.delete(name);
        return rm(join(this.path, fileName(name)), { force: true });
      });
      await Promise.all(removals);
    }
  }

  /** The manifest goes first, so that a half-cleared folder counts as empty. */
  async clear(): Promise<void> {
    await this.remove([MANIFEST]);
    await this.remove([...this.names]);
  }

  /** Moves the contents to a folder of their own, and gives its path. */
  async setAside(): Promise<string> {
    const aside = `${this.path}-${new Date().toISOString().replace(/\D/g, '')}`;
    await mkdir(aside);
    for (const name of await readdir(this.path)) {
      if (!isLockName(name)) await rename(join(this.path, name), join(aside, name));
    }
    this.names.clear();
    this.checkpointNames.clear();
    return aside;
  }

  /** Gives up the lock, and takes the folder away if it is empty. */
  async release(): Promise<void> {
    if (!this.lock) return;
    await this.lock.release();
    await rmdir(this.path).catch(() => undefined);
  }
}
