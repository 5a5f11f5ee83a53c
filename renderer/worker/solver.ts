import './no-eval';
import { expose } from 'comlink';
import { outlastingLostGpu } from '../../shared/compute/lost-gpu';
import type { ComputeOptions, Device, Platform } from '../../shared/compute/platform';
import { InputError, type Problem, RunError } from '../../shared/core/errors';
import type { Analysis, Json } from '../../shared/core/frame';
import type { RunInfo } from '../../shared/formats/project-manifest';
import type { CallInput } from '../../shared/host/calls';
import { examine } from '../../shared/run/doctor/examine';
import { drive } from '../../shared/run/drive';
import type { Outcome } from '../../shared/run/job';
import { replay } from '../../shared/run/replay';
import { Run, type RunProgress } from '../../shared/run/run';
import { messageOf } from '../format';
import { browserPlatform } from './browser-platform';
import { connect, host } from './connection';

export type SolverEvent =
  | { readonly kind: 'opened'; readonly device: Device; readonly warnings: readonly Problem[] }
  | { readonly kind: 'progress'; readonly progress: RunProgress }
  | { readonly kind: 'frame'; readonly index: number; readonly analysis: Analysis }
  | { readonly kind: 'revised' }
  | { readonly kind: 'notice'; readonly text: string };

type Listener = (event: SolverEvent) => unknown;
type Change = Readonly<Record<string, Json>>;

const PROGRESS_INTERVAL_MS = 150;

export interface Assignment {
  readonly id: string;
  readonly compute: ComputeOptions;
  readonly oneFrame: boolean;
  /** Edits made while the run was paused. */
  readonly changes: readonly Change[];
}

interface OpenRun {
  readonly id: string;
  readonly ticket: string;
  readonly run: Run;
}

/** The run in memory. It is kept through a pause, so that going on costs nothing. */
let open: OpenRun | undefined;
let stop = new AbortController();
let waitingChanges: Change[] = [];

function release(): void {
  open?.run.dispose();
  open = undefined;
}

function reportStart({ ticket, run: { device, plan } }: OpenRun): Promise<void> {
  return host('runs.started', { ticket, device, plan: { figures: [...plan.figures], warnings: [...plan.warnings] } });
}

async function recordFailure(ticket: string, error: unknown): Promise<never> {
  release();
  const ownFault = error instanceof RunError || error instanceof InputError;
  const outcome: Outcome = ownFault ? { status: 'failed', error: error.message } : { status: 'interrupted' };
  await host('runs.end', { ticket, outcome }).catch(() => undefined);
  throw error;
}

async function takeUp({ id, compute }: Assignment, platform: Platform): Promise<OpenRun> {
  // The main process refuses the kept run if it was extended or taken over meanwhile.
  if (
    open?.id === id &&
    (await reportStart(open).then(
      () => true,
      () => false,
    ))
  )
    return open;
  release();
  const job = await host('runs.begin', { run: id, compute });
  try {
    const context = { platform, compute: job.compute, assets: new Map(job.assets) };
    open = { id, ticket: job.ticket, run: await Run.open(job.document, context, job.resume) };
    await reportStart(open);
    return open;
  } catch (error) {
    return recordFailure(job.ticket, error);
  }
}

async function applyChanges({ ticket, run }: OpenRun, tell: Listener): Promise<void> {
  if (waitingChanges.length === 0 || run.finished) return;
  const changes = waitingChanges;
  waitingChanges = [];
  try {
    for (const set of changes) run.change(set);
  } catch (error) {
    tell({ kind: 'notice', text: `The change was not applied to the run. ${messageOf(error)}` });
  }
  await host('runs.revise', { ticket, document: run.document });
  tell({ kind: 'revised' });
}

async function advanceOnce(assignment: Assignment, platform: Platform, tell: Listener): Promise<void> {
  const current = await takeUp(assignment, platform);
  const { ticket, run } = current;
  let [scenario, toldAt] = [run.scenario, 0];
  tell({ kind: 'opened', device: run.device, warnings: run.plan.warnings });
  try {
    await applyChanges(current, tell);
    const outcome = await drive(run, {
      signal: stop.signal,
      onProgress(progress) {
        if (performance.now() - toldAt < PROGRESS_INTERVAL_MS) return;
        toldAt = performance.now();
        tell({ kind: 'progress', progress });
      },
      async atFrame(index) {
        // A start may bring warnings, and a change of parameters other step sizes. Both belong to the run's provenance.
        if (run.scenario !== scenario || index === 0) await reportStart(current);
        scenario = run.scenario;
        await applyChanges(current, tell);
        if (assignment.oneFrame) stop.abort();
      },
      async store(record) {
        await host('runs.addFrame', { ticket, record });
        await tell({ kind: 'frame', index: record.index, analysis: record.analysis });
      },
      onCheckpoint: (point) => host('runs.addCheckpoint', { ticket, point }),
    });
    await applyChanges(current, tell);
    await host('runs.end', { ticket, outcome: { status: outcome === 'finished' ? outcome : 'paused' } });
    if (outcome === 'finished') release();
  } catch (error) {
    await recordFailure(ticket, error);
  }
}

const solver = {
  connect,

  /** Computes a run from where it stands until it ends or is paused. A lost GPU is asked for again. */
  async advance(assignment: Assignment, tell: Listener): Promise<void> {
    stop = new AbortController();
    waitingChanges = [...assignment.changes];
    await outlastingLostGpu(
      browserPlatform,
      assignment.compute,
      (platform) => advanceOnce(assignment, platform, tell),
      () => tell({ kind: 'notice', text: 'The GPU was lost. The run goes on from its last checkpoint.' }),
    );
  },

  /** Replays a run on `compute` up to a frame, and queues a branch from there. A pause cancels it. */
  async branchByReplay(
    { frame, ...request }: CallInput<'runs.wayToFrame'>,
    compute: ComputeOptions,
    onProgress: (fraction: number) => void,
  ): Promise<RunInfo | undefined> {
    stop = new AbortController();
    const { signal } = stop;
    release();
    const { assets, ...job } = await host('runs.replay', { run: request.run, frame });
    const context = { platform: browserPlatform, compute, assets: new Map(assets) };
    const reached = await replay(job, context, { signal, onProgress });
    return reached && host('runs.branchFromState', { ...request, ...reached });
  },

  pause: (): void => stop.abort(),

  /** Acts from the next frame. */
  change: (set: Change): void => void waitingChanges.push(set),

  release,

  examine: () => examine(browserPlatform),
};

export type Solver = typeof solver;

expose(solver);
