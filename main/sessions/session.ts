import type { ComputeOptions } from '../../shared/compute/platform';
import { InputError } from '../../shared/core/errors';
import type { Json } from '../../shared/core/frame';
import type { AssetInfo, Manifest, RunInfo } from '../../shared/formats/project-manifest';
import { modelOf } from '../../shared/models/registry';
import type { Job } from '../../shared/run/job';
import { parseScenario, parseStages, referencedFiles, tidyDocument } from '../../shared/run/parse';
import type { StateAtFrame } from '../../shared/run/replay';
import type { FrameRecord, ResumePoint } from '../../shared/run/run';
import { extendedSchedule, frameInterval, frameTimeAfter } from '../../shared/run/schedule';
import { MAX_FRAMES } from '../../shared/scenario/base';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { withValues } from '../../shared/scenario/document';
import { checkpointFolder, frameFolder } from '../projects/entries';
import type { Project } from '../projects/project';
import { checkpointEntries, type Entries, frameEntries } from '../projects/records';
import { Recorder, replacedSolver, withRun } from './recorder';

export interface RunRequest {
  /** The project's own scenario if omitted; for a branch, its parent's. */
  readonly scenario?: ScenarioDocument;
  readonly compute?: ComputeOptions;
  readonly name?: string;
}

const DEFAULT_COMPUTE: ComputeOptions = { backend: 'auto', precision: 'f32' };

/** Throws an InputError unless every stage of the document can be run. Gives the shape that a checkpoint must fit. */
export function checkRunnable(document: ScenarioDocument, compute: ComputeOptions): string {
  const stages = parseStages(document);
  const model = modelOf(stages[0].scenario);
  const [{ grid }] = stages.map(({ scenario }) => model.plan(scenario, compute));
  return `${model.id} on ${grid.cells.join(' × ')} cells of ${Number(grid.spacing.toPrecision(9))}`;
}

function assetsFor(document: ScenarioDocument, available: readonly AssetInfo[]): AssetInfo[] {
  return referencedFiles(document).map((name) => {
    const asset = available.find((known) => known.name === name);
    if (!asset) throw InputError.at(name, 'The scenario names this file, but the project lacks it. Import it.');
    return asset;
  });
}

/**
 * The runs of one project and their queue, all kept in the project itself. One run is recorded at a time: a solver
 * takes its job from `begin` and sends its results to `recorder(ticket)`.
 */
export class Session {
  private current?: Recorder;

  constructor(readonly project: Project) {}

  /** The runs that wait, in order. */
  get queue(): RunInfo[] {
    return this.project.manifest.runs.filter(({ status }) => status === 'queued');
  }

  /** Queues a run from t = 0. */
  async enqueue({ scenario, compute = DEFAULT_COMPUTE, name }: RunRequest = {}): Promise<RunInfo> {
    return this.addRun((now) => {
      const document = tidyDocument(scenario ?? now.scenario);
      checkRunnable(document, compute);
      return { run: { scenario: document, compute, name, assets: assetsFor(document, now.assets) } };
    });
  }

  /** Queues a new run that starts from a checkpoint of another. Its first frame is its parent's last before that. */
  async branch(parentId: string, checkpointId: string, request: RunRequest = {}): Promise<RunInfo> {
    const point = await this.project.checkpoint(parentId, checkpointId);
    const record = await this.project.frame(parentId, point.frame);
    return this.branchFromState(parentId, { record, point }, request);
  }

  /** Throws an InputError unless the request can go on from a run at that time. Gives it with the parent's defaults. */
  checkBranch(parentId: string, time: number, request: RunRequest): Pick<RunInfo, 'scenario' | 'compute'> {
    const parent = this.project.run(parentId);
    const { compute = parent.compute } = request;
    const scenario = tidyDocument(request.scenario ?? parent.scenario);
    const [was, is] = [checkRunnable(parent.scenario, compute), checkRunnable(scenario, compute)];
    if (was !== is) throw InputError.at('grid', `The checkpoint is of ${was}, not ${is}. Keep these, or start anew.`);
    if (frameTimeAfter(parseScenario(scenario).run, time) === undefined) {
      throw InputError.at(
        'run.duration',
        `The checkpoint is at t = ${Number(time.toPrecision(6))}. Give a longer duration.`,
      );
    }
    return { scenario, compute };
  }

  /** Queues a new run that starts from a state of another, such as a replay gives. */
  async branchFromState(
    parentId: string,
    { record: first, point }: StateAtFrame,
    request: RunRequest = {},
  ): Promise<RunInfo> {
    const parent = this.project.run(parentId);
    const { time } = point.checkpoint;
    const { scenario, compute } = this.checkBranch(parentId, time, request);
    return this.addRun((now, id) => ({
      run: {
        scenario,
        compute,
        name: request.name ?? `Run ${id}, from ${parent.name}`,
        assets: assetsFor(scenario, [...parent.assets, ...now.assets]),
        parent: { run: parentId, time },
        frames: 1,
        time: first.frame.time,
        checkpoints: [{ id: '1', time, frame: 0, created: new Date().toISOString() }],
      },
      entries: [...frameEntries(frameFolder(id, 0), first), ...checkpointEntries(checkpointFolder(id, '1'), point)],
    }));
  }

  /** Adds a run that was computed elsewhere, of which only the last frame is kept. */
  async addFinished(request: Required<RunRequest>, last: FrameRecord): Promise<RunInfo> {
    return this.addRun((now, id) => ({
      run: {
        ...request,
        assets: assetsFor(request.scenario, now.assets),
        status: 'finished',
        frames: 1,
        time: last.frame.time,
      },
      entries: frameEntries(frameFolder(id, 0), last),
    }));
  }

  /** Queues a run again, to go on from its last checkpoint, perhaps on another device. */
  async resume(runId: string, compute?: ComputeOptions): Promise<void> {
    await this.amend(runId, (run) => ({ status: 'queued', error: undefined, compute: compute ?? run.compute }));
  }

  /** Queues a run again with a longer duration, rounded up to keep its frame interval. */
  async extend(runId: string, duration: number): Promise<void> {
    const schedule = extendedSchedule(parseScenario(this.project.run(runId).scenario).run, duration);
    if (!(schedule.frames <= MAX_FRAMES)) {
      throw InputError.at('run.duration', `That needs over ${MAX_FRAMES} frames. Branch with fewer frames instead.`);
    }
    await this.reschedule(runId, schedule);
  }

  /** Queues a run again with another duration and number of frames, and with the other keys of `block` if given. */
  async reschedule(runId: string, schedule: { duration: number; frames: number }, block?: Json): Promise<void> {
    await this.amend(runId, (run) => {
      const scenario = withValues(run.scenario, {
        run: block ?? run.scenario.run,
        'run.duration': schedule.duration,
        'run.frames': schedule.frames,
      });
      checkRunnable(scenario, run.compute);
      if (run.frames > 0 && frameTimeAfter(schedule, run.time) === undefined) {
        throw InputError.at(
          'run.duration',
          `The run is at t = ${Number(run.time.toPrecision(6))}. Give a longer duration.`,
        );
      }
      return { scenario, status: 'queued', error: undefined };
    });
  }

  async rename(runId: string, name: string): Promise<void> {
    await this.project.update((now) => ({ manifest: withRun(now, this.project.run(runId).id, { name }) }));
  }

  async remove(runId: string): Promise<void> {
    if (this.current?.runId === runId) await this.interrupt();
    await this.project.update((now) => ({
      manifest: { ...now, runs: now.runs.filter(({ id }) => id !== runId) },
      prune: 'all',
    }));
  }

  /**
   * Hands a run to a solver, which replaces any earlier one. The run goes on from its last checkpoint; frames after
   * that are dropped, since they will be computed again.
   */
  async begin(runId: string): Promise<Job> {
    await this.interrupt();
    const { scenario: document, compute, checkpoints } = this.project.run(runId);
    const last = checkpoints.at(-1);
    const resume = last && (await this.resumePoint(runId, last.id));
    const assets = await this.project.assets(runId);
    const kept = { frames: last ? last.frame + 1 : 0, time: resume?.frameTime ?? 0 };
    await this.project.update((now) => ({
      manifest: withRun(now, runId, { ...kept, status: 'running', error: undefined }),
    }));
    this.current?.revoke();
    this.current = new Recorder(this.project, runId);
    return { runId, ticket: this.current.ticket, document, compute, assets, resume };
  }

  /** Throws a RunError if the ticket's solver has been replaced. */
  recorder(ticket: string): Recorder {
    if (this.current?.ticket !== ticket) throw replacedSolver();
    return this.current;
  }

  /** The solver is gone, as after a reload of the window. If it was running, its run is marked as interrupted. */
  async interrupt(): Promise<void> {
    const runId = this.current?.runId;
    this.current?.revoke();
    this.current = undefined;
    await this.project.update((now) => {
      const running = now.runs.find(({ id, status }) => id === runId && status === 'running');
      return running && { manifest: withRun(now, running.id, { status: 'interrupted' }) };
    });
  }

  /** Tells the run if the frame before the checkpoint is not the one stored last, as in a salvaged project. */
  private async resumePoint(runId: string, checkpointId: string): Promise<ResumePoint> {
    const point = await this.project.checkpoint(runId, checkpointId);
    if (point.frame < 0) return { ...point, frameLost: true };
    const { frame } = await this.project.frame(runId, point.frame, []);
    const interval = frameInterval(parseScenario(this.project.run(runId).scenario).run);
    return { ...point, frameLost: frame.time < point.frameTime - interval / 2 };
  }

  private async amend(runId: string, changes: (run: RunInfo) => Partial<RunInfo>): Promise<void> {
    await this.project.update((now) => {
      const run = this.project.run(runId);
      if (run.status === 'running') throw InputError.at(run.name, 'This run is going. Pause it first.');
      return { manifest: withRun(now, runId, changes(run)) };
    });
    if (this.current?.runId === runId) await this.interrupt();
  }

  private async addRun(plan: (now: Manifest, id: string) => NewRun): Promise<RunInfo> {
    let id = '';
    await this.project.update((now) => {
      id = String(now.runsMade + 1);
      const { run, entries } = plan(now, id);
      const blank = { id, created: new Date().toISOString(), frames: 0, time: 0, checkpoints: [], provenance: [] };
      const added: RunInfo = { ...blank, status: 'queued', ...run, name: run.name ?? `Run ${id}` };
      return { manifest: { ...now, runsMade: now.runsMade + 1, runs: [...now.runs, added] }, entries };
    });
    return this.project.run(id);
  }
}

interface NewRun {
  readonly run: Pick<RunInfo, 'scenario' | 'compute' | 'assets'> & Partial<RunInfo>;
  readonly entries?: Entries;
}
