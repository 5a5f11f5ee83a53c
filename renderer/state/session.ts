import { create } from 'zustand';
import type { Json } from '../../shared/core/frame';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { type ScenarioDocument, withValue, withValues } from '../../shared/scenario/document';
import { isFixed, isLabel } from '../../shared/scenario/fixed-keys';
import { asList, asRecord } from '../form/schema';
import { chosenCompute } from './app';
import { difference } from './difference';
import { host } from './host';
import { attempt, notify } from './notices';
import { refreshProject } from './project';
import { loadShown, runOf, shownRun, useRuns } from './runs';
import { edit, useChecked, useDraft, type Valid } from './scenario';
import { changeRunning, pause, releaseSolver, solve, useSolving } from './solving';
import { select, useView } from './view';

/** How the scenario being edited stands to the run on show. */
interface Link {
  /** The draft as the run last took it up. Undefined when the run came from another. */
  readonly taken?: Valid;
  /** Edits made during a pause, which act when the run goes on. */
  readonly waiting: readonly Record<string, Json>[];
  /** The draft has an edit that the run cannot take up. */
  readonly stale: boolean;
}

export const useLink = create<Link>(() => ({ waiting: [], stale: false }));

const editsBetween = (from: ScenarioDocument, to: ScenarioDocument): [string, Json][] =>
  Object.entries(difference(from, to)).filter(([key]) => !isLabel(key));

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
  useRuns.setState({ shown: undefined, cursor: undefined, playing: false });
  useLink.setState({ taken: undefined, waiting: [], stale: false });
  useView.setState({ follow: null });
  if (isSolving(id)) await pause();
  await releaseSolver();
}

/** Shows a run, and puts its scenario in the panels. That is an edit like any other, and can be undone. */
export async function showRun(run: RunInfo, keepDraft = false): Promise<void> {
  const shown = await loadShown(run.id);
  useRuns.setState({ shown: undefined });
  if (!keepDraft && JSON.stringify(run.scenario) !== JSON.stringify(useDraft.getState().document)) edit(run.scenario);
  useLink.setState({ taken: useChecked.getState().good, waiting: [], stale: false });
  useRuns.setState(({ compared }) => ({
    shown,
    cursor: undefined,
    playing: false,
    compared: compared?.id === run.id ? undefined : compared,
  }));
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
    useRuns.setState({ cursor: undefined, playing: false });
    solve(run.id, { oneFrame, changes: useLink.getState().waiting });
    useLink.setState({ waiting: [] });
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
  solve(run.id, { changes: useLink.getState().waiting });
  useLink.setState({ waiting: [] });
}

export async function extend({ id }: RunInfo, duration: number): Promise<void> {
  await pause();
  await host('runs.extend', { run: id, duration });
  await refreshProject();
  const run = runOf(useRuns.getState(), id);
  if (run) await showRun(run);
  solve(id);
}

/** A new run that starts at a checkpoint of another, with the scenario now in the panels. */
export async function branch(parent: RunInfo, checkpoint: string): Promise<void> {
  const good = readyScenario();
  if (!good) return;
  const run = await host('runs.branch', {
    run: parent.id,
    checkpoint,
    document: good.document,
    compute: chosenCompute(),
  });
  await pause();
  await refreshProject();
  await showRun(run, true);
  solve(run.id);
}

export async function removeRun({ id }: RunInfo): Promise<void> {
  if (isSolving(id)) await pause();
  if (useRuns.getState().shown?.id === id) await reset();
  if (useRuns.getState().compared?.id === id) useRuns.setState({ compared: undefined });
  await releaseSolver();
  await host('runs.remove', { run: id });
  await refreshProject();
}

/** On opening a project: edits that were made after its run last moved are still to be taken up. */
export function linkDraft(run: RunInfo): void {
  const { good } = useChecked.getState();
  if (!good) return;
  const live = asList(run.scenario.changes).slice(asList(good.document.changes).length);
  const standing = live.reduce<ScenarioDocument>(
    (now, change) => withValues(now, asRecord(asRecord(change).set)),
    run.scenario,
  );
  const edits = editsBetween(withValue(standing, 'changes', good.document.changes), good.document).filter(
    ([key]) => !/^run\b/.test(key),
  );
  if (edits.length === 0) return;
  const usable = run.status !== 'finished' && !edits.some(([key]) => isFixed(key, 'edit'));
  useLink.setState(usable ? { waiting: [Object.fromEntries(edits)] } : { stale: true });
}

/** An edit acts on an unfinished run if it can. Otherwise the views go back to the starting field, once nothing runs. */
function takeUpEdit(good: Valid): void {
  const run = shownRun(useRuns.getState());
  const { taken, waiting } = useLink.getState();
  if (!run || !taken) return;
  const edits = editsBetween(taken.document, good.document);
  const sameGrid = JSON.stringify(taken.plan.grid) === JSON.stringify(good.plan.grid);
  const unfinished = isSolving(run.id) || run.status === 'paused' || run.status === 'interrupted';
  if (edits.length === 0) {
    useLink.setState({ stale: false });
  } else if (unfinished && sameGrid && !edits.some(([key]) => isFixed(key, 'edit'))) {
    const set = Object.fromEntries(edits);
    if (isSolving(run.id)) void attempt(() => changeRunning(set));
    useLink.setState({ taken: good, stale: false, waiting: isSolving(run.id) ? [] : [...waiting, set] });
    notify('info', 'The change acts from the next frame, and is recorded with the run.');
  } else if (isSolving(run.id)) {
    useLink.setState({ stale: true });
  } else {
    void attempt(reset);
  }
}

useChecked.subscribe(({ good }, before) => good && good.document !== before.good?.document && takeUpEdit(good));
