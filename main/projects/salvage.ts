import { randomUUID } from 'node:crypto';
import { InputError } from '../../shared/core/errors';
import type { AssetInfo, Manifest, RunInfo } from '../../shared/formats/project-manifest';
import { Archive } from './archive';
import { assetEntry, checkpointFolder, frameFolder, pointFolder } from './entries';
import { DamagedProjectError } from './errors';
import { keepingOldProject } from './keep-old';
import {
  checkpointEntries,
  type Entries,
  type EntrySource,
  frameEntries,
  pointEntries,
  readCheckpoint,
  readFrame,
  readPoint,
} from './records';
import { canonicalPath, Store } from './store';
import { WorkingFolder, workingFolderOf } from './working-folder';

function succeeds(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof DamagedProjectError) return false;
    throw error;
  }
}

/** A run reduced to what is whole, with the old index of each frame that it keeps. */
interface IntactRun {
  readonly before: RunInfo;
  readonly after: RunInfo;
  readonly frames: readonly number[];
}

const intactAssets = (source: EntrySource, assets: readonly AssetInfo[]): AssetInfo[] =>
  assets.filter(({ sha256 }) => succeeds(() => source.read(assetEntry(sha256))));

function intactRun(source: EntrySource, names: readonly string[], run: RunInfo): IntactRun {
  const present = names.filter((name) => name.startsWith(`runs/${run.id}/frames/`)).map((n) => Number(n.split('/')[3]));
  const frameAt = (index: number, only?: string[]): number =>
    readFrame(source, frameFolder(run.id, index), index, only).frame.time;
  const frames = [...new Set(present)].filter((index) => succeeds(() => frameAt(index)));
  const checkpoints = run.checkpoints
    .filter(({ id }) => succeeds(() => readCheckpoint(source, checkpointFolder(run.id, id), 0)))
    // One at t = 0 that has lost its frame would pass for a point in the relaxation before it.
    .filter(({ time, frame }) => time > 0 || frame < 0 || frames.includes(0))
    .map((checkpoint) => ({ ...checkpoint, frame: frames.findLastIndex((index) => index <= checkpoint.frame) }));
  const whole = frames.at(-1) === run.frames - 1 && run.status !== 'running';
  const after: RunInfo = {
    ...run,
    status: whole || run.frames === 0 ? run.status : 'interrupted',
    assets: intactAssets(source, run.assets),
    frames: frames.length,
    time: frames.length > 0 ? frameAt(frames[frames.length - 1], []) : 0,
    checkpoints,
  };
  return { before: run, after, frames };
}

function copyOfPoint(source: EntrySource, id: string): Entries {
  const folder = pointFolder(id);
  const { result, hasFrame } = readPoint(source, folder);
  return pointEntries(folder, result, hasFrame ? readFrame(source, folder, 0) : undefined);
}

interface Remains {
  readonly store: Store;
  readonly manifest: Manifest;
  readonly runs: readonly IntactRun[];
  readonly description: string;
}

function examine(path: string): Remains {
  const archive = Archive.open(path, true);
  const folder = WorkingFolder.peek(workingFolderOf(path));
  const work = folder.found?.revision === archive.manifest.revision ? folder.found : undefined;
  const store = new Store(work && folder, archive);
  const found = work ?? archive.manifest;
  const names = store.namesIn(found);
  const runs = found.runs.map((run) => intactRun(store, names, run));
  const assets = intactAssets(store, found.assets);
  const parts = runs.map(({ before, after }) => {
    const checkpoints = `${after.checkpoints.length} of ${before.checkpoints.length} checkpoints`;
    return `run ${after.id} with ${after.frames} of ${before.frames} frames and ${checkpoints}`;
  });
  if (found.assets.length > 0) parts.unshift(`${assets.length} of ${found.assets.length} imported files`);
  const points = found.points?.filter((id) => succeeds(() => [...copyOfPoint(store, id)]));
  if (found.points?.length) parts.push(`${points?.length} of ${found.points?.length} points of sweeps`);
  const manifest = { ...found, revision: randomUUID(), assets, points, runs: runs.map(({ after }) => after) };
  return { store, manifest, runs, description: `Intact: ${['the scenario and notes', ...parts].join('; ')}.` };
}

/** A sentence on what can be read of a damaged project. It reads the whole file. */
export function describeIntact(path: string): string {
  const { store, description } = examine(path);
  void store.close();
  return description;
}

function* intactEntries({ store, manifest, runs }: Remains): Entries {
  for (const name of store.namesIn(manifest)) if (name.startsWith(assetEntry(''))) yield [name, store.read(name)];
  for (const id of manifest.points ?? []) yield* copyOfPoint(store, id);
  for (const { after, frames } of runs) {
    for (const { id } of after.checkpoints) {
      const folder = checkpointFolder(after.id, id);
      yield* checkpointEntries(folder, readCheckpoint(store, folder, 0));
    }
    for (const [index, old] of frames.entries()) {
      yield* frameEntries(frameFolder(after.id, index), readFrame(store, frameFolder(after.id, old), index));
    }
  }
}

/**
 * Copies all that is whole in a project to a new file, and says what that is. The original is not touched, and a file
 * that has the new name already is kept beside it.
 */
export async function salvageProject(path: string, target: string): Promise<string> {
  const source = await canonicalPath(path);
  if (source === (await canonicalPath(target))) {
    throw InputError.at(target, 'This is the original, which is to stay as it is. Choose another name for the copy.');
  }
  const remains = examine(source);
  const copy = new Store(undefined);
  try {
    const kept = await keepingOldProject(target, () =>
      copy.save(remains.manifest, target, { entries: intactEntries(remains) }),
    );
    return remains.description + (kept ? ` The project that was at ${target} is kept as ${kept}.` : '');
  } finally {
    await Promise.all([copy.close(), remains.store.close()]);
  }
}
