import { randomBytes } from 'node:crypto';
import { access, constants, type FileHandle, mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writeFailure } from './file-errors';
import { open, rename, rm } from './retrying';

export const TEMPORARY_PREFIX = '.partial-';

/** Waits until a file, or a folder's list of names, is on the disk itself. */
export async function flush(path: string, kind: 'file' | 'folder'): Promise<void> {
  if (kind === 'folder' && process.platform === 'win32') return;
  const handle = await open(path, kind === 'file' ? 'r+' : 'r');
  // Some network file systems cannot flush a folder.
  await handle.sync().then(
    () => handle.close(),
    (error) => handle.close().then(() => (kind === 'file' ? Promise.reject(error) : undefined)),
  );
}

export interface ReplaceOptions {
  /** Where the new file is put together: a folder on the same disk. Beside the target if omitted. */
  readonly scratch?: string;
  /** Runs when the new file is whole, just before it takes the old one's place. */
  readonly beforeRename?: () => void | Promise<void>;
}

/** Writes a file so that, whatever happens, `path` holds either all of the old content or all of the new. */
export async function replaceFile(
  path: string,
  content: Uint8Array | string | ((handle: FileHandle) => Promise<void>),
  { scratch = dirname(path), beforeRename }: ReplaceOptions = {},
): Promise<void> {
  const temporary = join(scratch, `${TEMPORARY_PREFIX}${randomBytes(6).toString('hex')}`);
  try {
    const handle = await open(temporary, 'wx');
    try {
      await (typeof content === 'function' ? content(handle) : handle.writeFile(content));
      await handle.sync();
    } finally {
      await handle.close();
    }
    await beforeRename?.();
    await rename(temporary, path);
    await flush(dirname(path), 'folder');
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw writeFailure(error, path);
  }
}

/** Creates a folder if need be, and makes sure that it can be written to. */
export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
    await access(path, constants.W_OK);
  } catch (error) {
    throw writeFailure(error, path);
  }
}

export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
