import { Play, Square } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { formatDuration } from '../../shared/core/numbers';
import type { SavedSweep } from '../../shared/formats/project-manifest';
import { modelOf } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Note } from '../controls/layout';
import { messageOf } from '../format';
import { chosenCompute } from '../state/app';
import { closeSheet } from '../state/dialogs';
import { useChecked } from '../state/scenario';
import type { SweepRequest } from '../state/sweep';
import { doneCount, type OpenSweep, showSweep, startSweep, stopSweep, useSweep } from '../state/sweep';
import { useView } from '../state/view';
import { sweepables, variationOf } from './parameters';
import { SavedSweeps } from './SavedSweeps';
import { SweepForm } from './SweepForm';
import { SweepResults } from './SweepResults';

const POINTS_PLANNED = 12;

/** A projection for the points still to run, from a sample of them. */
function secondsLeft({ sweep, results }: OpenSweep): number {
  const missing = sweep.points.filter((_, point) => !results[point]);
  const sample = missing.filter((_, at) => at % Math.ceil(missing.length / POINTS_PLANNED) === 0);
  const seconds = sample.map(({ document }) => {
    try {
      return modelOf(document).plan(parseScenario(document), chosenCompute()).threadSeconds;
    } catch {
      return 0;
    }
  });
  return (seconds.reduce((sum, one) => sum + one, 0) * missing.length) / (sample.length || 1);
}

function Progress({ shown }: { readonly shown: OpenSweep }): ReactElement {
  const fraction = useSweep((state) => state.going?.fraction ?? 0);
  const seconds = useMemo(() => secondsLeft(shown), [shown]);
  const [done, count] = [doneCount(shown), shown.sweep.points.length];
  return (
    <div className="stack grow sweep-progress">
      <output className="figure muted" aria-label="State of the sweep">
        {`${done} of ${count} points done${done < count ? ` · the rest take about ${formatDuration(seconds)} on one core` : ''}`}
      </output>
      <progress aria-label="Progress of the sweep" value={(done + fraction) / count} />
    </div>
  );
}

export function SweepDialog(): ReactElement {
  const { root, good, problems, reduced } = useChecked();
  const typed = useView((view) => view.sweep);
  const going = useSweep((state) => state.going !== undefined);
  const opened = useSweep((state) => state.shown);
  const [refusal, setRefusal] = useState<string>();
  const known = useMemo(() => (root && good ? sweepables(root, good.scenario, reduced) : []), [root, good, reduced]);
  const { vary, mistake } = useMemo(() => {
    if (problems.length > 0) return { mistake: 'The scenario has a problem. It is marked in the setup panel.' };
    if (typed.study) return { vary: { levels: typed.levels } };
    try {
      return typed.rows.length > 0 ? { vary: typed.rows.map((row) => variationOf(row, known)) } : {};
    } catch (error) {
      return { mistake: messageOf(error) };
    }
  }, [typed, known, problems]);

  const [saved, setSaved] = useState<SavedSweep>();
  const request = useMemo((): SweepRequest | undefined => {
    if (saved) return { document: saved.scenario, vary: saved.vary, compute: { ...chosenCompute(), ...saved.compute } };
    return good && vary && { document: good.document, vary, compute: chosenCompute() };
  }, [saved, good, vary]);

  useEffect(() => {
    setRefusal(undefined);
    if (!request || useSweep.getState().going) return;
    let wanted = true;
    showSweep(request).catch((error: unknown) => wanted && setRefusal(messageOf(error)));
    return () => {
      wanted = false;
    };
  }, [request]);

  const error = going ? undefined : ((saved ? undefined : mistake) ?? refusal);
  const shown = going || (request && !error) ? opened : undefined;
  const footer = (
    <>
      {shown && <Progress shown={shown} />}
      <Button onClick={closeSheet}>{going ? 'Hide' : 'Done'}</Button>
      <Button
        look="primary"
        icon={going ? Square : Play}
        disabled={!going && (!request || error !== undefined)}
        onClick={() => (going ? stopSweep() : request && startSweep(request))}
      >
        {going ? 'Stop' : 'Start'}
      </Button>
    </>
  );
  return (
    <Dialog title="Sweep or convergence study" onClose={closeSheet} footer={footer} wide>
      <SavedSweeps chosen={saved} onChoose={setSaved} disabled={going} />
      {!saved && <SweepForm known={known} disabled={going} />}
      {error && <Note tone="error">{error}</Note>}
      {shown ? (
        <SweepResults shown={shown} />
      ) : (
        <p className="sweep-results empty">Each point runs the scenario in the panels with other values.</p>
      )}
    </Dialog>
  );
}
