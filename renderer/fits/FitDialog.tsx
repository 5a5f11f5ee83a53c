import { Check, Play, Square } from 'lucide-react';
import { type DragEvent, type ReactElement, useEffect, useMemo } from 'react';
import type { Fit } from '../../shared/run/fits/fit';
import { fitOutputs } from '../../shared/run/fits/outputs';
import { isAdjustable, withParameters } from '../../shared/run/fits/parameters';
import { type FitProgress, startOf } from '../../shared/run/fits/progress';
import { reportOf } from '../../shared/run/fits/report';
import { withDefaultLists } from '../../shared/run/sweeps/sweep';
import { type ScenarioDocument, valueAt, withValue } from '../../shared/scenario/document';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Note } from '../controls/layout';
import { closeSheet } from '../state/dialogs';
import { addTable, loadTable, startFit, stopFit, useFit } from '../state/fit';
import { attempt, notify } from '../state/notices';
import { edit, useChecked, useDraft } from '../state/scenario';
import { useView } from '../state/view';
import { sweepables } from '../sweeps/parameters';
import { FitForm } from './FitForm';
import { FitResults } from './FitResults';
import { type Planned, planFrom } from './planning';

const STATES: Readonly<Record<FitProgress['status'], string>> = {
  searching: 'Stopped',
  converged: 'Converged',
  stalled: 'Stalled',
  unsettled: 'Not settled',
};

function Status({ progress }: { readonly progress: FitProgress }): ReactElement {
  const fraction = useFit((state) => state.going?.fraction);
  const state =
    fraction === undefined
      ? `${STATES[progress.status]} after ${progress.runs} runs`
      : `Step ${progress.steps + 1}, run ${progress.runs + 1}`;
  return (
    <div className="stack grow sweep-progress">
      <output className="figure muted" aria-label="State of the fit">
        {state}
      </output>
      {fraction !== undefined && <progress aria-label="Progress of the run" value={fraction} />}
    </div>
  );
}

function adoptValues({ parameters, document }: Fit, { point }: FitProgress): void {
  const fitted = withParameters(document, parameters, point, 5);
  const draft = useDraft.getState().document;
  edit(
    parameters.reduce(
      (changed, { path }) => withValue(withDefaultLists(changed, path), path, valueAt(fitted, path)),
      draft,
    ),
  );
  closeSheet();
  notify('info', 'The scenario now has the fitted values.');
}

/** The fit that the form describes for a scenario. Undefined without a table and an output. */
function usePlanned(scenario: ScenarioDocument | undefined): Planned | undefined {
  const table = useFit((state) => state.table);
  const microscope = useView((view) => view.layers.microscope);
  const { search, ...choices } = useView((view) => view.fit);
  return useMemo(
    () => (scenario && table && choices.output ? planFrom(scenario, table, choices, microscope) : undefined),
    [scenario, table, microscope, JSON.stringify(choices)],
  );
}

function takeDroppedTable(event: DragEvent): void {
  const [file] = event.dataTransfer.files;
  event.preventDefault();
  event.stopPropagation();
  if (file && !useFit.getState().going) void addTable(file);
}

export function FitDialog(): ReactElement {
  const { root, good, problems, reduced } = useChecked();
  const search = useView((view) => view.fit.search);
  const going = useFit((state) => state.going !== undefined);
  const failure = useFit((state) => state.failure);
  useEffect(() => void (useFit.getState().going || loadTable()), []);
  const outputs = useMemo(() => (good ? fitOutputs(good.scenario) : []), [good]);
  const known = useMemo(
    () =>
      root && good
        ? sweepables(root, good.scenario, reduced).filter(({ value, smooth }) => smooth && isAdjustable(value))
        : [],
    [root, good, reduced],
  );
  const next = usePlanned(good?.document);
  // A search stays on show when the scenario is edited, as it is by taking over the fitted values.
  const earlier = usePlanned(search?.scenario);
  const searched = search && earlier?.fingerprint === search.fingerprint ? earlier.fit : undefined;
  const progress = searched && search?.progress;
  const report = useMemo(() => searched && progress && reportOf(searched, progress), [searched, progress]);
  const isCurrent = progress !== undefined && next?.fingerprint === search?.fingerprint;
  const resumed = isCurrent && progress.status === 'searching' && progress.runs > 0 ? progress : undefined;
  const mistake = problems.length > 0 ? 'The scenario has a problem. It is marked in the setup panel.' : next?.mistake;
  const shown = searched ?? next?.fit;

  const start = (): void => next?.fit && startFit(next.fit, resumed ?? startOf(next.fit), next.scenario);
  const footer = (
    <>
      {progress && <Status progress={progress} />}
      {searched && progress && report && !going && (
        <Button icon={Check} onClick={() => attempt(() => adoptValues(searched, progress))}>
          Use these values
        </Button>
      )}
      <Button onClick={closeSheet}>{going ? 'Hide' : 'Done'}</Button>
      <Button
        look="primary"
        icon={going ? Square : Play}
        disabled={!going && (!next?.fit || mistake !== undefined)}
        onClick={going ? stopFit : start}
      >
        {going ? 'Stop' : resumed ? 'Resume' : 'Start'}
      </Button>
    </>
  );
  return (
    <Dialog title="Fit to measurements" onClose={closeSheet} footer={footer} wide>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the form has a button for the same. */}
      <div className="fit" onDrop={takeDroppedTable}>
        <FitForm {...{ outputs, known }} disabled={going} />
        <div className="stack">
          {[failure, mistake].map(
            (error) =>
              error && (
                <Note key={error} tone="error">
                  {error}
                </Note>
              ),
          )}
          {next?.warnings.map((warning) => (
            <Note key={warning} tone="info">
              {warning}
            </Note>
          ))}
          {progress && !isCurrent && <Note tone="info">This fit was made before the scenario's last change.</Note>}
          {shown ? (
            <FitResults fit={shown} {...{ report, known }} />
          ) : (
            <p className="fit-charts empty">
              Choose or drop a table of time and value, say what it measures, and add up to four values to adjust.
            </p>
          )}
        </div>
      </div>
    </Dialog>
  );
}
