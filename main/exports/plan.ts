import { statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { formatBytes } from '../../shared/core/bytes';
import { InputError } from '../../shared/core/errors';
import type { Frame, Quantity } from '../../shared/core/frame';
import { looseName, suggestion } from '../../shared/scenario/spelling';
import type { Task } from '../../shared/solvers/model';
import { StorageError } from '../files/file-errors';
import { makeFolder, replaceFile } from '../files/write';
import type { FrameSource } from './source';

export interface ExportRequest {
  /** A file for a single result, else a folder. */
  readonly path: string;
  readonly frames: readonly number[];
  /** One field by name. Otherwise all that the format holds, or for a picture the most telling. */
  readonly field?: string;
}

/** An export that has been checked and sized, with nothing written yet. */
export interface ExportPlan {
  readonly files: readonly string[];
  /** Projected from one frame. */
  readonly bytes: number;
  readonly notes: readonly string[];
  /** If the signal fires, this throws its reason and leaves only whole files. */
  write(task?: Task): Promise<void>;
}

export interface PlannedFile {
  readonly path: string;
  content(task: Task): Promise<Uint8Array | string> | Uint8Array | string;
}

/** The task of one among `count` equal parts, of which `done` lie before it. */
export const partOf = ({ signal, onProgress }: Task, done: number, count: number): Task => ({
  signal,
  onProgress: (fraction) => onProgress?.((done + fraction) / count),
});

export async function prepareFolder(folder: string, bytes: number): Promise<void> {
  await makeFolder(folder);
  const disk = await statfs(folder).catch(() => undefined);
  const free = disk && disk.blocks > 0 ? disk.bavail * disk.bsize : Infinity;
  if (free >= bytes) return;
  const sizes = `${formatBytes(bytes)}, and ${folder} has ${formatBytes(free)} free`;
  throw new StorageError(`The export needs ${sizes}. Choose fewer frames or another disk.`);
}

export function planOf(files: readonly PlannedFile[], bytes: number, notes: readonly string[] = []): ExportPlan {
  async function write({ signal, onProgress }: Task = {}): Promise<void> {
    await prepareFolder(dirname(files[0].path), bytes);
    for (const [done, { path, content }] of files.entries()) {
      signal?.throwIfAborted();
      await makeFolder(dirname(path));
      await replaceFile(path, await content(partOf({ signal, onProgress }, done, files.length)));
      onProgress?.((done + 1) / files.length);
    }
  }
  return { files: files.map(({ path }) => path), bytes, notes, write };
}

export const namesFile = (path: string, ending: string): boolean =>
  path.toLowerCase().endsWith(ending.slice(ending.lastIndexOf('.')));

/** Where each frame goes: to the named file itself, or numbered from 0 in the folder. */
export function framePaths({ path, frames }: ExportRequest, ending: string): string[] {
  if (!namesFile(path, ending)) {
    const digits = Math.max(4, String(frames.length - 1).length);
    return frames.map((_, at) => join(path, `frame-${String(at).padStart(digits, '0')}${ending}`));
  }
  if (frames.length === 1) return [path];
  throw InputError.at(path, `One such file holds one frame, not ${frames.length}. Name a folder, or choose one frame.`);
}

export function fieldNamed(source: FrameSource, frame: Frame, name: string): Quantity {
  const present = source.quantities.filter((quantity) => Object.hasOwn(frame.fields, quantity.name));
  const found = present.find((q) => q.name === name) ?? present.find((q) => looseName(q.name) === looseName(name));
  if (found) return found;
  if (frame.omitted?.some((omitted) => looseName(omitted) === looseName(name))) {
    throw InputError.at('field', `The run stored no field "${name}". Add it to run.storedFields, and run again.`);
  }
  const names = present.map((quantity) => quantity.name);
  throw InputError.at('field', `There is no field "${name}". ${suggestion(name, names)}`);
}
