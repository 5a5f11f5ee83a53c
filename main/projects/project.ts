import { createHash, randomUUID } from 'node:crypto';
import type { Assets } from '../../shared/core/assets';
import { InputError, type Problem } from '../../shared/core/errors';
import type { Analysis } from '../../shared/core/frame';
import {
  type AssetInfo,
  type Manifest,
  manifestSchema,
  PROJECT_FORMAT,
  PROJECT_VERSION,
  type RunInfo,
} from '../../shared/formats/project-manifest';
import type { FrameRecord, ResumePoint } from '../../shared/run/run';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { assetEntry, checkpointFolder, frameFolder, pointFolder, usedBy } from './entries';
import {
  type Entries,
  type FieldNames,
  readCheckpoint,
  readFieldNames,
  readFrame,
  readPoint,
  type StoredPoint,
} from './records';
import type { Store } from './store';

/** Frames are committed at most this often, since each commit waits for the disk. */
const LAZY_COMMIT_MS = 2000;

export function blankManifest(scenario: ScenarioDocument): Manifest {
  const contents = { scenario, assets: [], view: null, notes: '', runsMade: 0, runs: [] };
  return { format: PROJECT_FORMAT, version: PROJECT_VERSION, revision: randomUUID(), ...contents };
}

/** One step from a project's present state to its next. It happens whole or not at all. */
export interface Update {
  readonly manifest: Manifest;
  readonly entries?: Entries;
  /** May wait for a later commit, because it can be computed again. */
  readonly lazy?: boolean;
  /** Frees the disk of entries that the new manifest no longer uses. */
  readonly prune?: 'all' | 'checkpoints';
}

export interface OpenState {
  /** Whether work that an earlier program left unsaved has been taken up. */
  readonly recovered: boolean;
  readonly warnings: readonly Problem[];
}

/**
 * An open project. Every change goes straight to its working folder, which is its autosave; `save` folds the folder
 * into the one file. Calls may overlap: changes are carried out in the order in which they were asked for.
 */
export class Project {
  private unsaved: boolean;
  private closed = false;
  private lastCommit = 0;
  private turn: Promise<unknown> = Promise.resolve();
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly store: Store,
    private contents: Manifest,
    readonly opening: OpenState = { recovered: false, warnings: [] },
  ) {
    this.unsaved = opening.recovered;
  }

  /** Undefined until the project is first saved. */
  get path(): string | undefined {
    return this.store.path;
  }

  get dirty(): boolean {
    return this.unsaved;
  }

  /** The scenario, view, notes and runs. A change makes a new object. */
  get manifest(): Manifest {
    return this.contents;
  }

  /** Calls back after each change and save. Gives the function that ends this. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** The run of that id, or the latest. */
  run(id?: string): RunInfo {
    const { runs } = this.contents;
    const run = id === undefined ? runs.at(-1) : runs.find((known) => known.id === id);
    if (run) return run;
    if (runs.length === 0) throw InputError.at(this.store.label, 'The project has no runs. Run its scenario first.');
    throw InputError.at(this.store.label, `There is no run ${id}. Use one of: ${runs.map((r) => r.id).join(', ')}.`);
  }

  /** With `fields`, only those are read from the disk. */
  async frame(runId: string, index: number, fields?: readonly string[]): Promise<FrameRecord> {
    await this.store.swapped;
    return readFrame(this.store, this.folderOfFrame(runId, index), index, fields);
  }

  async fieldNames(runId: string, index: number): Promise<FieldNames> {
    await this.store.swapped;
    return readFieldNames(this.store, this.folderOfFrame(runId, index));
  }

  private folderOfFrame(runId: string, index: number): string {
    const { frames } = this.run(runId);
    if (!Number.isInteger(index) || index < 0 || index >= frames) {
      const remedy = frames === 0 ? 'Run it first.' : `Use 0 to ${frames - 1}.`;
      throw InputError.at(this.store.label, `Run ${runId} has no frame ${Math.max(0, index)}. ${remedy}`);
    }
    return frameFolder(runId, index);
  }

  /** The series: one analysis for each frame from `first` on. No field is read. */
  async analyses(runId: string, first = 0): Promise<Analysis[]> {
    const analyses: Analysis[] = [];
    for (let index = first; index < this.run(runId).frames; index++) {
      analyses.push((await this.frame(runId, index, [])).analysis);
    }
    return analyses;
  }

  async checkpoint(runId: string, id: string): Promise<ResumePoint> {
    await this.store.swapped;
    const info = this.run(runId).checkpoints.find((known) => known.id === id);
    if (!info) throw InputError.at(this.store.label, `Run ${runId} no longer has checkpoint ${id}. Choose another.`);
    return readCheckpoint(this.store, checkpointFolder(runId, id), info.frame);
  }

  /** A point of a sweep, which must be among the manifest's `points`. */
  async point(id: string): Promise<StoredPoint> {
    await this.store.swapped;
    return readPoint(this.store, pointFolder(id));
  }

  async pointFrame(id: string): Promise<FrameRecord> {
    await this.store.swapped;
    return readFrame(this.store, pointFolder(id), 0);
  }

  /** The imported files of the project, or those that one run was started with. */
  async assets(runId?: string): Promise<Assets> {
    await this.store.swapped;
    const { assets } = runId === undefined ? this.contents : this.run(runId);
    return new Map(assets.map(({ name, sha256 }) => [name, new Uint8Array(this.store.read(assetEntry(sha256)))]));
  }

  /** Reads every entry, and throws a DamagedProjectError at the first that is not whole. */
  async check(): Promise<void> {
    await this.inTurn(async () => {
      for (const name of this.store.namesIn(this.contents)) this.store.read(name);
      for (const { id } of this.contents.runs) await this.analyses(id);
    });
  }

  /** A new view alone does not make the project dirty; it is kept with the next change or save. */
  async edit(
    { scenario, notes, view }: Partial<Pick<Manifest, 'scenario' | 'notes' | 'view'>>,
    viewIsWork = false,
  ): Promise<void> {
    await this.update((now) => {
      if (view !== undefined) this.contents = { ...now, view };
      const manifest = { ...this.contents, scenario: scenario ?? now.scenario, notes: notes ?? now.notes };
      const same = manifest.notes === now.notes && JSON.stringify(manifest.scenario) === JSON.stringify(now.scenario);
      return same && !viewIsWork ? undefined : { manifest };
    });
  }

  /** Adds files under the names that the scenario uses. Runs keep the content that they were started with. */
  async addAssets(files: Assets): Promise<void> {
    const added = [...files].map(([name, bytes]) => ({ name, sha256: sha256Of(bytes), bytes }));
    await this.update((now) => {
      const held = new Set([now, ...now.runs].flatMap(({ assets }) => assets.map(({ sha256 }) => sha256)));
      const kept = now.assets.filter(({ name }) => !files.has(name));
      const assets: AssetInfo[] = [...kept, ...added.map(({ name, sha256 }) => ({ name, sha256 }))];
      const fresh = added.filter(({ sha256 }) => !held.has(sha256));
      const entries = fresh.map(({ sha256, bytes }) => [assetEntry(sha256), bytes] as const);
      return files.size === 0 ? undefined : { manifest: { ...now, assets }, entries };
    });
  }

  /** Carries out the step that `plan` derives from the project's state when its turn comes. */
  update(plan: (now: Manifest) => Update | undefined): Promise<void> {
    return this.inTurn(async () => {
      const step = plan(this.contents);
      if (!step) return;
      const { folder } = this.store;
      if (!folder?.writable) throw new Error('The project is open for reading only');
      // What could not be read back must never be written.
      const manifest = manifestSchema.parse(step.manifest);
      await folder.confirmLock();
      await folder.writeAll(step.entries ?? []);
      if (!step.lazy || performance.now() - this.lastCommit > LAZY_COMMIT_MS) {
        await folder.commit(manifest);
        this.lastCommit = performance.now();
      }
      this.settle(manifest, true);
      if (!step.prune) return;
      const used = usedBy(manifest);
      const names = step.prune === 'all' ? folder.names : folder.checkpointNames;
      await folder.remove([...names].filter((name) => !used(name)));
    });
  }

  /** Save, or with a path Save As. If it fails, the old file is whole and the project stays open with all its work. */
  save(path?: string, onProgress?: (fraction: number) => void): Promise<void> {
    return this.inTurn(async () => {
      const target = path ?? this.path;
      if (target === undefined) throw InputError.at('', 'The project has no file yet. Choose a name with Save As.');
      this.settle(await this.store.save(this.contents, target, { onProgress }), false);
    });
  }

  /** Unsaved work stays on the disk for recovery unless it is discarded. */
  async close({ discard = false }: { readonly discard?: boolean } = {}): Promise<void> {
    if (this.closed) return;
    const closing = this.inTurn(async () => {
      const { folder } = this.store;
      try {
        if (folder?.writable && (discard || !this.unsaved)) await folder.clear();
        // On a full disk the last commit stands, and only frames that can be computed again are lost.
        else if (folder?.writable) await folder.commit(this.contents).catch(() => undefined);
      } finally {
        await this.store.close();
      }
    });
    this.closed = true;
    await closing;
  }

  private settle(manifest: Manifest, unsaved: boolean): void {
    this.contents = manifest;
    this.unsaved = unsaved;
    for (const listener of this.listeners) listener();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    if (this.closed) return Promise.reject(InputError.at(this.store.label, 'The project is closed. Open it again.'));
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }
}

const sha256Of = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');
