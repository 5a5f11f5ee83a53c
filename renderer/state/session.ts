import type { RunInfo } from '../../shared/formats/project-manifest';
import { extendedSchedule } from '../../shared/run/schedule';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { withValues } from '../../shared/scenario/document';
import type { Task } from '../../shared/solvers/model';
import { chosenCompute } from './app';
import { host } from './host';
import { holdChange, linkTo, markStale, takeWaiting, unlink, useLink } from './link';
import { type Change, judgeEdit, judgeSavedDraft } from './live-edits';
import { attempt, notify } from './notices';
import { refreshProject } from './project';
import { loadShown, runOf, seek, seekLatest, setShown, shownRun, stopComparing, useRuns } from './runs';
import { edit, useChecked, useDraft, type Valid } from './scenario';
import { select } from './selection';
import { branchByReplay, changeRunning, pause, releaseSolver, solve, useSolving } from './solving';
import { followSoliton } from './view';

const isSolving = (id: string | undefined): boolean => id !== undefined && useSolving.getState().id === id;

function readyScenario(): Valid | undefined {
  const { good, problems } = useChecked.getState();
  if (problems.length === 0) return good;
  notify('warning', 'The scenario has a problem. It is marked in the setup panel.');
  return undefined;
}

/** Goes back to the starting field. The run stays in the list, and can be taken up again. */
export async function reset(): Promise<void> {
  const id = useRuns.getState().shown?.id;
  setShown(undefined);
  unlink();
  followSoliton(null);
  if (isSolving(id)) await pause();
  await releaseSolver();
}

/** Shows a run, and puts its scenario in the panels. That is an edit like any other, and can be undone. */
export async function showRun(run: RunInfo, keepDraft = false): Promise<void> {
  const shown = await loadShown(run.id);
  // Unlinked, the run that was on show does not take the other's scenario for an edit of its own.
  unlink();
  if (!keepDraft && JSON.stringify(run.scenario) !== JSON.stringify(useDraft.getState().document)) edit(run.scenario);
  linkTo(useChecked.getState().good);
  const { shown: before, cursor } = useRuns.getState();
  setShown(shown);
  if (before?.id === run.id && cursor !== undefined) seek(cursor);
  select(undefined);
}

async function createRun(document: ScenarioDocument): Promise<RunInfo> {
  const run = await host('runs.enqueue', { document, compute: chosenCompute() });
  await refreshProject();
  return run;
}

let starting = false;

/** Goes on with the run on show, or starts a new one from the scenario. */
export async function start(oneFrame = false): Promise<void> {
  if (starting || useSolving.getState().id !== undefined) return;
  starting = true;
  try {
    let run = shownRun(useRuns.getState());
    if (!run || run.status === 'finished' || run.status === 'failed' || useLink.getState().stale) {
      const good = readyScenario();
      if (!good) return;
      run = await createRun(good.document);
      await showRun(run, true);
    }
    seekLatest();
    solve(run.id, { oneFrame, changes: takeWaiting() });
  } finally {
    starting = false;
  }
}

export const runOrPause = (): Promise<void> => (useSolving.getState().id === undefined ? start() : pause());

export async function enqueue(): Promise<void> {
  const good = readyScenario();
  if (!good) return;
  const run = await createRun(good.document);
  notify('info', `${run.name} is in the queue.`);
  solve(run.id);
}

export async function resume(run: RunInfo): Promise<void> {
  await pause();
  if (useRuns.getState().shown?.id !== run.id) await showRun(run);
  solve(run.id, { changes: takeWaiting() });
}

export async function extend({ id }: RunInfo, duration: number): Promise<void> {
  await pause();
  await host('runs.extend', { run: id, duration });
  await refreshProject();
  const run = runOf(useRuns.getState(), id);
  if (run) await showRun(run);
  seekLatest();
  solve(id);
}

/**
 * A new run that starts at a frame of another, with the scenario now in the panels, lengthened to `duration` if that
 * is given. Where no checkpoint lies at the frame, the parent is replayed up to it. Gives false if that was cancelled.
 */
export async function branch(parent: RunInfo, frame: number, duration?: number, task: Task = {}): Promise<boolean> {
  const good = readyScenario();
  if (!good) return false;
  const schedule = duration === undefined ? undefined : extendedSchedule(good.scenario.run, duration);
  const document = schedule
    ? withValues(good.document, { 'run.duration': schedule.duration, 'run.frames': schedule.frames })
    : good.document;
  const request = { run: parent.id, document, compute: chosenCompute() };
  await pause();
  const way = await host('runs.wayToFrame', { ...request, frame });
  const run =
    way.checkpoint === undefined
      ? await branchByReplay({ ...request, frame }, chosenCompute(parent.compute), task)
      : await host('runs.branch', { ...request, checkpoint: way.checkpoint });
  if (!run) return false;
  await refreshProject();
  await showRun(run, !schedule);
  solve(run.id);
  return true;
}

export async function removeRun({ id }: RunInfo): Promise<void> {
  if (isSolving(id)) await pause();
  if (useRuns.getState().shown?.id === id) await reset();
  if (useRuns.getState().compared?.id === id) stopComparing();
  await releaseSolver();
  await host('runs.remove', { run: id });
  await refreshProject();
}

/** Shows a run of a project that was just opened. Edits made after the run last moved are still to be taken up. */
export async function showSavedRun(run: RunInfo): Promise<void> {
  await showRun(run, true);
  const { good } = useChecked.getState();
  if (!good) return;
  const verdict = judgeSavedDraft(run, good.document);
  if (verdict.kind === 'change') holdChange(good, verdict.change);
  else markStale(verdict.kind === 'another');
}

/**
 * Acts on an edit of the scenario while a run is on show.
 *
 * | The edit is to | Run being computed   | Run paused or interrupted | Any other run     |
 * | -------------- | -------------------- | ------------------------- | ----------------- |
 * | a fixed key    | the draft goes stale | back to the start         | back to the start |
 * | any other key  | goes to the solver   | waits until it goes on    | back to the start |
 */
export function takeUpEdit(draft: Valid): void {
  const run = shownRun(useRuns.getState());
  const { taken } = useLink.getState();
  if (!run || !taken) return;
  const solving = isSolving(run.id);
  const verdict = judgeEdit(taken, draft, solving || run.status === 'paused' || run.status === 'interrupted');
  if (verdict.kind === 'change') changeRun(draft, verdict.change, solving);
  else if (verdict.kind === 'same') markStale(false);
  else if (solving) markStale(true);
  else void attempt(reset);
}

function changeRun(draft: Valid, change: Change, solving: boolean): void {
  if (solving) {
    linkTo(draft);
    void attempt(() => changeRunning(change));
  } else {
    holdChange(draft, change);
  }
  notify('info', 'The change acts from the next frame, and is recorded with the run.');
}
