import { InputError } from '../../shared/core/errors';
import { encodeText } from '../../shared/core/text';
import { type Manifest, manifestSchema, PROJECT_FORMAT, PROJECT_VERSION } from '../../shared/formats/project-manifest';
import { MIGRATIONS, type Migration, migrateManifest } from '../../shared/formats/project-migrations';
import { formatPath, isRecord } from '../../shared/scenario/document';
import { DamagedProjectError } from './errors';

/** The manifest opens the archive and a copy closes it, so that damage at either end leaves one. */
export const MANIFEST = 'project.json';
export const MANIFEST_COPY = 'project-copy.json';
export const MAX_JSON_BYTES = 2 ** 27;

export const assetEntry = (sha256: string): string => `assets/${sha256}`;
export const frameFolder = (run: string, index: number): string => `runs/${run}/frames/${index}`;
export const checkpointFolder = (run: string, id: string): string => `runs/${run}/checkpoints/${id}`;
export const pointFolder = (id: string): string => `points/${id}`;

const POINT_ENTRY = /^points\/([0-9a-f]{16})\/[\w-]{1,100}\.(?:json|npy)$/;
const ENTRY = /^(?:assets\/[0-9a-f]{64}|runs\/(\d{1,9})\/(frames|checkpoints)\/(\d{1,9})\/[\w-]{1,100}\.(?:json|npy))$/;

export const isEntryName = (name: string): boolean => ENTRY.test(name) || POINT_ENTRY.test(name);

/** A test for the entries that a manifest uses. The manifest alone decides; all else is left over and gets dropped. */
export function usedBy({ assets, runs, points }: Manifest): (name: string) => boolean {
  const files = new Set([assets, ...runs.map((run) => run.assets)].flat().map(({ sha256 }) => assetEntry(sha256)));
  const runsById = new Map(runs.map((run) => [run.id, run]));
  const pointIds = new Set(points);
  return (name) => {
    if (pointIds.has(POINT_ENTRY.exec(name)?.[1] ?? '')) return true;
    const [, runId, kind, id] = ENTRY.exec(name) ?? [];
    const run = runsById.get(runId);
    if (!run) return files.has(name);
    return kind === 'frames' ? Number(id) < run.frames : run.checkpoints.some((checkpoint) => checkpoint.id === id);
  };
}

/** JSON in which NaN and the infinities, which measured series contain, are written `{ "$number": "NaN" }`. */
export function encodeJson(value: unknown): Uint8Array {
  const keep = (_: string, item: unknown): unknown =>
    typeof item === 'number' && !Number.isFinite(item) ? { $number: String(item) } : item;
  return encodeText(JSON.stringify(value, keep));
}

/** Gives undefined for what is not JSON. */
export function decodeJson(bytes: Uint8Array): unknown {
  const text = new TextDecoder().decode(bytes);
  const restore = (_: string, item: unknown): unknown =>
    isRecord(item) && ['NaN', 'Infinity', '-Infinity'].includes(item.$number as string) ? Number(item.$number) : item;
  try {
    return JSON.parse(text, text.includes('"$number"') ? restore : undefined);
  } catch {
    return undefined;
  }
}

/** Gives the manifest in today's format, whichever it was saved in. */
export function decodeManifest(
  bytes: Uint8Array,
  file: string,
  migrations: readonly Migration[] = MIGRATIONS,
): Manifest {
  const value = decodeJson(bytes);
  const isProject = isRecord(value) && value.format === PROJECT_FORMAT;
  if (isProject && Number(value.version) > PROJECT_VERSION) {
    const versions = `format ${Number(value.version)}; this one reads up to ${PROJECT_VERSION}`;
    throw InputError.at(file, `A newer Mesogen saved this project (${versions}). Update Mesogen to open it.`);
  }
  const result = manifestSchema.safeParse(isProject ? migrateManifest(value, migrations) : value);
  if (result.success) return result.data;
  throw new DamagedProjectError(file, `its manifest is invalid at "${formatPath(result.error.issues[0].path)}"`);
}
