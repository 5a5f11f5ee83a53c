import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { formatBytes, joinBytes } from '../../shared/core/bytes';
import { InputError } from '../../shared/core/errors';
import type { FieldFile } from '../../shared/formats/field-set';
import { readFieldFile } from '../../shared/formats/read-field';
import { companionOf } from '../../shared/formats/readers/ludwig-names';
import { MAX_PNG_BYTES } from '../../shared/physics/geometry/image';
import { checkStlHeader, MAX_STL_BYTES } from '../../shared/physics/geometry/stl';
import { MAX_SCENARIO_BYTES } from '../../shared/scenario/text';
import { MAX_FILE_BYTES, readOpening, readUserFile } from './read';

/** What these kinds' own readers would refuse is not read in the first place. */
const LIMITS = new Map([
  ['.stl', MAX_STL_BYTES],
  ['.png', MAX_PNG_BYTES],
  ['.json', MAX_SCENARIO_BYTES],
]);

const FIRST_RANK = /_x0y0z0\.txt$/;
const ANY_RANK = /_x\d+y\d+z\d+\.txt$/;

/** A file's bytes. open-Qmin writes a file for each rank, and naming the first brings them all. */
export async function readDataFile(path: string): Promise<Uint8Array> {
  if (/\.stl$/i.test(path)) checkStlHeader(...(await readOpening(path, 84)), path);
  if (!FIRST_RANK.test(path) || !existsSync(path)) return readUserFile(path, LIMITS.get(extname(path).toLowerCase()));
  const stem = basename(path).replace(FIRST_RANK, '');
  const names = (await readdir(dirname(path))).filter(
    (name) => ANY_RANK.test(name) && name.replace(ANY_RANK, '') === stem,
  );
  const paths = names.sort().map((name) => join(dirname(path), name));
  const sizes = await Promise.all(paths.map(async (rank) => (await stat(rank)).size));
  if (sizes.reduce((sum, size) => sum + size, 0) > MAX_FILE_BYTES) {
    throw InputError.at(path, `The ranks' files exceed ${formatBytes(MAX_FILE_BYTES)} together. Save them thinned.`);
  }
  const parts: Uint8Array[] = [];
  for (const rank of paths) parts.push(await readUserFile(rank), Uint8Array.of(10));
  return joinBytes(parts.slice(0, -1));
}

export async function loadFieldFile(path: string, bytes?: Uint8Array): Promise<FieldFile> {
  const files = new Map([[path, bytes ?? (await readDataFile(path))]]);
  const companion = companionOf(path);
  if (companion && existsSync(companion)) files.set(companion, await readUserFile(companion));
  return readFieldFile(path, files);
}
