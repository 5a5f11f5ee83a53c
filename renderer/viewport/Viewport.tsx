import type { ReactElement } from 'react';
import { runOf, useRuns } from '../state/runs';
import { useView } from '../state/view';
import { Pane } from './Pane';
import { RunBar } from './RunBar';
import { usePainted } from './use-scene';

/** One view or two. While two runs are compared, each has a pane of the same kind. */
export function Viewport(): ReactElement {
  const [first, second] = useView((view) => view.panes);
  const shown = useRuns((state) => runOf(state, state.shown?.id)?.name);
  const compared = useRuns((state) => runOf(state, state.compared?.id)?.name);
  const busy = usePainted((painted) => painted.busy > 0);
  return (
    <main className="viewport" aria-busy={busy}>
      <RunBar />
      <div className="panes">
        <Pane index={0} kind={first} caption={compared && (shown ?? 'Starting field')} />
        {compared ? (
          <Pane index={0} kind={first} compared caption={compared} />
        ) : (
          second && <Pane index={1} kind={second} />
        )}
      </div>
    </main>
  );
}
