import type { RunInfo } from '../../shared/formats/project-manifest';
import type { View } from '../scene/settings';
import { differingKeys } from './difference';
import { markStale } from './link';
import { judgeSavedDraft } from './live-edits';
import { attempt } from './notices';
import { flushProject, useProject } from './project';
import { runOf, seek, toggleCompared, useRuns } from './runs';
import { useDraft } from './scenario';
import { showSavedRun } from './session';
import { setOnShow, useView } from './view';

/** Keeps the runs and the frame on show in the view, with which they are saved. */
export function recordOnShow(): void {
  if (!useProject.getState().open) return;
  const { runs, shown, compared, cursor } = useRuns.getState();
  const before = useView.getState().onShow;
  const now = {
    run: shown?.id ?? null,
    compared: compared?.id ?? null,
    frame: cursor ?? null,
    newest: runs.at(-1)?.id ?? null,
  };
  if (JSON.stringify(now) === JSON.stringify(before)) return;
  setOnShow(now);
  // The panels change with the run, and are sent at once, so a crash must not find the one without the other.
  if (now.run !== before?.run) void attempt(flushProject);
}

/** Where nothing was recorded: the run that was going, or the latest that the scenario in the panels describes. */
function likeliestRun(runs: readonly RunInfo[]): RunInfo | undefined {
  const { document } = useDraft.getState();
  return (
    runs.find(({ status }) => status === 'running') ??
    runs.findLast((run) => run.frames > 0 && judgeSavedDraft(run, document).kind !== 'another')
  );
}

/** Puts back what a project that was just opened had on show. */
export async function restoreOnShow(saved: View['onShow']): Promise<void> {
  const state = useRuns.getState();
  const recorded = saved?.newest === (state.runs.at(-1)?.id ?? null) ? saved : undefined;
  const run = recorded ? runOf(state, recorded.run ?? undefined) : likeliestRun(state.runs);
  if (run) await showSavedRun(run);
  if (!recorded) return;
  const keys = run ? differingKeys(run.scenario, useDraft.getState().document) : [];
  if (keys.some((key) => key.startsWith('run.'))) markStale(true);
  if (recorded.frame !== null) seek(recorded.frame);
  const compared = runOf(state, recorded.compared ?? undefined);
  if (compared) await toggleCompared(compared.id);
}
