import { lstat, readdir, realpath } from 'node:fs/promises';
import { extname, isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../../shared/core/errors';
import type { CallResults } from '../../shared/host/calls';
import type { Access } from './grants';

const MAX_NAME_BYTES = 200;

export const hasExtension = (name: string, extensions: readonly string[]): boolean =>
  extensions.includes(extname(name).slice(1).toLowerCase());

/** Plain files only: a link could lead out of the folder. */
export async function listFolder(folder: string, extensions: readonly string[]): Promise<CallResults['files.list']> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter(
    (entry) => entry.isFile() && !entry.name.startsWith('.') && hasExtension(entry.name, extensions),
  );
  const files = await Promise.all(
    names.map(async ({ name }) => {
      const { size, mtimeMs } = await lstat(join(folder, name));
      return { name, bytes: size, modified: mtimeMs };
    }),
  );
  return files.sort((a, b) => b.modified - a.modified);
}

/** The path of a plain file directly in the folder, given the name that the user typed or picked. */
export async function fileInFolder(
  folder: string,
  typed: string,
  access: Access,
  extensions: readonly string[],
): Promise<string> {
  const stem = typed.trim();
  if (stem === '' || /^\.|[/\\:\p{Cc}]/u.test(stem) || Buffer.byteLength(stem) > MAX_NAME_BYTES) {
    throw InputError.at(
      typed.slice(0, 80),
      'This is not a plain file name. Use a short one with no leading dot, slash or colon.',
    );
  }
  const name = extensions.length === 0 || hasExtension(stem, extensions) ? stem : `${stem}.${extensions[0]}`;
  const path = join(folder, name);
  const about = await lstat(path).catch(() => undefined);
  if (about && extensions.length === 0) throw folderExists(name);
  if (about && !about.isFile()) throw InputError.at(name, 'This is a folder or a link. Choose a plain file.');
  if (!about && access === 'open') throw InputError.at(name, `There is no such file in ${folder}. Choose one listed.`);
  return path;
}

/** Whether an existing path lies inside a folder once links are followed. */
export async function liesInside(folder: string, path: string): Promise<boolean> {
  const way = relative(await realpath(folder), await realpath(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Files of an earlier export would mix with the new ones. */
export const folderExists = (name: string): InputError =>
  InputError.at(name, 'This exists already. Type the name of a new folder.');
