import { randomUUID } from 'node:crypto';
import type { Device } from '../../shared/compute/platform';
import { RunError } from '../../shared/core/errors';
import type { CheckpointInfo, Manifest, Provenance, RunInfo } from '../../shared/formats/project-manifest';
import type { Outcome } from '../../shared/run/job';
import type { FrameRecord, ResumePoint } from '../../shared/run/run';
import { MAX_CHECKPOINTS } from '../../shared/run/schedule';
import type { ScenarioDocument } from '../../shared/scenario/document';
import type { Plan } from '../../shared/solvers/model';
import { checkpointFolder, frameFolder } from '../projects/entries';
import type { Project, Update } from '../projects/project';
import { checkpointEntries, frameEntries } from '../projects/records';
import { VERSION } from '../version';

export function withRun(manifest: Manifest, id: string, changes: Partial<RunInfo>): Manifest {
  return { ...manifest, runs: manifest.runs.map((run) => (run.id === id ? { ...run, ...changes } : run)) };
}

/** Keeps the first and the last two, and of the others drops the one whose loss leaves the smallest gap. */
export function thinned(checkpoints: readonly CheckpointInfo[]): CheckpointInfo[] {
  if (checkpoints.length <= MAX_CHECKPOINTS) return [...checkpoints];
  const gaps = checkpoints.slice(1, -2).map((_, at) => checkpoints[at + 2].time - checkpoints[at].time);
  return checkpoints.toSpliced(1 + gaps.indexOf(Math.min(...gaps)), 1);
}

/** Takes what a solver produces for one run into the project. */
export class Recorder {
  readonly ticket: string = randomUUID();
  private revoked = false;

  constructor(
    private readonly project: Project,
    readonly runId: string,
  ) {}

  /** The solver has started on this device, or goes on after a pause. */
  started(device: Device, plan: Pick<Plan, 'figures' | 'warnings'>): Promise<void> {
    return this.change((run) => {
      const setting = {
        version: VERSION,
        backend: device.backend,
        precision: device.precision,
        device: device.description,
        figures: plan.figures.map(({ name, label, value, unit }) => ({ name, label, value, unit })),
        warnings: [...plan.warnings, ...(device.fallback ? [{ path: '', message: device.fallback }] : [])],
      };
      const stretch: Provenance = { started: new Date().toISOString(), fromTime: run.time, ...setting };
      const last = run.provenance.at(-1);
      const same = last !== undefined && JSON.stringify({ ...last, ...setting }) === JSON.stringify(last);
      return {
        run: { status: 'running', error: undefined, provenance: [...run.provenance, ...(same ? [] : [stretch])] },
        // Until the solver has accepted the checkpoint, the frames after it stay on the disk.
        prune: 'all',
      };
    });
  }

  addFrame(record: FrameRecord): Promise<void> {
    return this.change((run) => {
      if (record.index !== run.frames) throw new Error(`Frame ${record.index} came where ${run.frames} was due`);
      const entries = frameEntries(frameFolder(run.id, record.index), record);
      return { run: { frames: run.frames + 1, time: record.frame.time }, entries, lazy: true };
    });
  }

  addCheckpoint(point: ResumePoint): Promise<void> {
    return this.change((run) => {
      if (point.frame !== run.frames - 1) throw new Error(`A checkpoint after frame ${point.frame} is out of turn`);
      const last = run.checkpoints.at(-1);
      const id = String(Number(last?.id ?? 0) + 1);
      const added = { id, time: point.checkpoint.time, frame: point.frame, created: new Date().toISOString() };
      const earlier = run.checkpoints.filter(({ time }) => time !== added.time);
      const entries = checkpointEntries(checkpointFolder(run.id, id), point);
      return { run: { checkpoints: thinned([...earlier, added]) }, entries, prune: 'checkpoints' };
    });
  }

  /** Stores what `Run.change` gave, so that the run can be replayed and resumed with its changes. */
  setDocument(scenario: ScenarioDocument): Promise<void> {
    return this.change(() => ({ run: { scenario } }));
  }

  /** After `paused`, the same solver may go on by calling `started` again. */
  end(outcome: Outcome): Promise<void> {
    return this.change(() => ({ run: { error: undefined, ...outcome } }));
  }

  revoke(): void {
    this.revoked = true;
  }

  private change(plan: (run: RunInfo) => Omit<Update, 'manifest'> & { run: Partial<RunInfo> }): Promise<void> {
    if (this.revoked) return Promise.reject(replacedSolver());
    return this.project.update((now) => {
      const { run, ...step } = plan(this.project.run(this.runId));
      return { ...step, manifest: withRun(now, this.runId, run) };
    });
  }
}

export const replacedSolver = (): RunError =>
  new RunError('This run has been taken over or removed elsewhere. Continue it from the list of runs.');
