import { open, readFile, stat } from 'node:fs/promises';
import { formatBytes } from '../../shared/core/bytes';
import { InputError } from '../../shared/core/errors';
import { readFailure } from './file-errors';

export const MAX_FILE_BYTES = 2e9;

/** A file that the user named. One that is missing or too large is refused before any of it is read. */
export async function readUserFile(path: string, limit = MAX_FILE_BYTES): Promise<Uint8Array> {
  try {
    const about = await stat(path);
    if (about.isCharacterDevice() || about.isBlockDevice()) throw InputError.at(path, 'This is a device. Name a file.');
    if (about.size > limit) {
      const sizes = `${formatBytes(about.size)}, and the limit is ${formatBytes(limit)}`;
      throw InputError.at(path, `The file has ${sizes}. Check that it is the right one, or make it smaller.`);
    }
    const { buffer, byteOffset, length } = await readFile(path);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    throw readFailure(error, path);
  }
}

/** The first bytes of a file, and its size. */
export async function readOpening(path: string, length: number): Promise<[opening: Uint8Array, size: number]> {
  try {
    const { size } = await stat(path);
    if (size < length) return [new Uint8Array(), size];
    const handle = await open(path);
    const { buffer } = await handle.read(new Uint8Array(length), 0, length, 0).finally(() => handle.close());
    return [buffer, size];
  } catch (error) {
    throw readFailure(error, path);
  }
}
