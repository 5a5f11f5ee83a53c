import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { formatBytes } from '../../shared/core/bytes';
import { InputError } from '../../shared/core/errors';
import { checkHeader, HEADER_BYTES } from '../../shared/formats/check-header';
import type { FieldFile, ReadOptions } from '../../shared/formats/field-set';
import { MAX_DRAWING_BYTES } from '../../shared/formats/images/canvas';
import { MAX_IMAGE_BYTES } from '../../shared/formats/images/picture';
import { readFieldFile } from '../../shared/formats/read-field';
import { companionOf } from '../../shared/formats/readers/ludwig-names';
import { isRankFile, joinRanks, ranksBeside } from '../../shared/formats/readers/ranks';
import { checkStlHeader, MAX_STL_BYTES } from '../../shared/physics/geometry/stl';
import { MAX_SCENARIO_BYTES } from '../../shared/scenario/text';
import { MAX_FILE_BYTES, readOpening, readUserFile } from './read';

/** What these kinds' own readers would refuse is not read in the first place. */
const LIMITS = new Map([
  ['.stl', MAX_STL_BYTES],
  ...['.png', '.tif', '.tiff'].map((ending) => [ending, MAX_IMAGE_BYTES] as const),
  ...['.svg', '.dxf'].map((ending) => [ending, MAX_DRAWING_BYTES] as const),
  ['.json', MAX_SCENARIO_BYTES],
]);

async function readRanks(path: string): Promise<Uint8Array> {
  const paths = ranksBeside(basename(path), await readdir(dirname(path))).map((name) => join(dirname(path), name));
  const sizes = await Promise.all(paths.map(async (rank) => (await stat(rank)).size));
  if (sizes.reduce((sum, size) => sum + size, 0) > MAX_FILE_BYTES) {
    throw InputError.at(path, `The ranks' files exceed ${formatBytes(MAX_FILE_BYTES)} together. Save them thinned.`);
  }
  const parts: Uint8Array[] = [];
  for (const rank of paths) parts.push(await readUserFile(rank));
  return joinRanks(parts);
}

/** A file's bytes, unless its header is past a limit. Naming the file of one of open-Qmin's ranks brings them all. */
export async function readDataFile(path: string): Promise<Uint8Array> {
  if (/\.stl$/i.test(path)) checkStlHeader(...(await readOpening(path, 84)), path);
  else checkHeader(...(await readOpening(path, HEADER_BYTES)), path);
  if (isRankFile(path) && existsSync(path)) return readRanks(path);
  return readUserFile(path, LIMITS.get(extname(path).toLowerCase()));
}

export async function loadFieldFile(path: string, options?: ReadOptions, bytes?: Uint8Array): Promise<FieldFile> {
  const files = new Map([[path, bytes ?? (await readDataFile(path))]]);
  const companion = companionOf(path);
  if (companion && existsSync(companion)) files.set(companion, await readUserFile(companion));
  return readFieldFile(path, files, options);
}
