import { type ReactElement, useMemo } from 'react';
import { isOptical } from '../../shared/scenario/fixed-keys';
import { Button } from '../controls/Button';
import { differencesInWords } from '../form/wording';
import { differingKeys } from '../state/difference';
import { standingScenario } from '../state/live-edits';
import { attempt } from '../state/notices';
import { shownAnalysis, shownRun, useRuns } from '../state/runs';
import { useChecked, useDraft } from '../state/scenario';
import { showRun } from '../state/session';

/** How the panels differ from the scenario under which the frame on show was computed. */
function useDifferences(): { readonly lines: readonly string[]; readonly onlyOptics: boolean } {
  const scenario = useRuns((state) => shownRun(state)?.scenario);
  const time = useRuns((state) => (state.cursor === undefined ? undefined : shownAnalysis(state)?.time));
  const latest = useRuns((state) => (shownRun(state)?.scenario.changes ? shownRun(state)?.time : undefined));
  const typed = useDraft((draft) => draft.document);
  const root = useChecked((checked) => checked.root);
  // A draft that names no known model has no words for its keys, so it is only said to differ.
  const draft = root?.value === typed ? typed : undefined;
  return useMemo(() => {
    if (!scenario) return { lines: [], onlyOptics: false };
    if (!draft) return { lines: ['The scenario names no known model.'], onlyOptics: false };
    const standing = standingScenario(scenario, draft, time ?? latest);
    const keys = differingKeys(draft, standing);
    return { lines: differencesInWords(draft, standing, keys), onlyOptics: keys.every(isOptical) };
  }, [scenario, draft, time, latest]);
}

/** Names what the view shows, and says when the panels describe something else. */
export function RunBar(): ReactElement {
  const run = useRuns(shownRun);
  const isWrong = useChecked((checked) => checked.problems.length > 0);
  const { lines, onlyOptics } = useDifferences();
  const isPreview = !run || run.frames === 0;
  return (
    <section className="run-bar cluster" aria-label="On show">
      <b className="clip">{run?.name ?? 'Starting field'}</b>
      {lines.length === 0 && (
        <span className="muted clip">
          {isPreview && isWrong ? 'as it was before the problem in the panels' : 'as set in the panels'}
        </span>
      )}
      {run && lines.length > 0 && (
        <>
          <span className="badge differs">{onlyOptics ? 'Trying optical constants' : 'Panels differ'}</span>
          <span className="muted grow clip" title={`The panels against ${run.name}\n${lines.join('\n')}`}>
            {lines.join(' · ')}
          </span>
          <Button title={`Puts the settings of ${run.name} in the panels`} onClick={() => attempt(() => showRun(run))}>
            Restore
          </Button>
        </>
      )}
    </section>
  );
}
