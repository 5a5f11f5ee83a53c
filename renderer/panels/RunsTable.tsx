import {
  ArrowRightToLine,
  Eye,
  GitBranch,
  GitCompareArrows,
  ListPlus,
  Play,
  Ruler,
  Table2,
  Trash2,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { formatValue } from '../../shared/drawing/units';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { Button, IconButton } from '../controls/Button';
import { TextInput } from '../controls/inputs';
import { Note } from '../controls/layout';
import { asList } from '../form/schema';
import { differencesInWords } from '../form/wording';
import { perform } from '../shell/commands';
import { ask, openSheet } from '../state/dialogs';
import { differingKeys } from '../state/difference';
import { host } from '../state/host';
import { attempt } from '../state/notices';
import { refreshProject } from '../state/project';
import { runOf, shownRun, toggleCompared, useRuns } from '../state/runs';
import { useChecked } from '../state/scenario';
import { removeRun, resume, showRun } from '../state/session';
import { useSolving } from '../state/solving';

async function confirmRemoval(run: RunInfo): Promise<void> {
  const text = `Its ${run.frames} frames and its checkpoints will be gone for good.`;
  if (
    run.frames === 0 ||
    (await ask({ title: `Delete ${run.name}?`, text, answers: ['Cancel', 'Delete'] })) === 'Delete'
  )
    await removeRun(run);
}

function RunRow({ run }: { readonly run: RunInfo }): ReactElement {
  const shown = useRuns((state) => state.shown?.id === run.id);
  const compared = useRuns((state) => state.compared?.id === run.id);
  const solving = useSolving((state) => state.id === run.id);
  const reduced = useChecked((checked) => checked.reduced);
  const { id, name, frames } = run;
  const status = solving ? 'running' : run.status;
  const device = run.provenance.at(-1);
  const changes = asList(run.scenario.changes).length;
  const rename = (next: string): void =>
    void attempt(() => host('runs.rename', { run: id, name: next || name }).then(refreshProject));
  return (
    <tr aria-current={shown} aria-label={name}>
      <td>
        <TextInput label={`Name of ${name}`} value={name} onCommit={rename} />
      </td>
      <td title={run.error ?? device?.device}>
        <span className={`badge ${status}`}>{status}</span>
      </td>
      <td className="muted">
        {formatValue(run.time, reduced ? '' : 's')}
        {changes > 0 && `, ${changes} ${changes === 1 ? 'change' : 'changes'}`}
        {device && `, ${device.backend.toUpperCase()} ${device.precision}`}
      </td>
      <td>
        <div className="cluster">
          <IconButton
            icon={Eye}
            label={`Show ${name}`}
            aria-pressed={shown}
            onClick={() => attempt(() => showRun(run))}
          />
          <IconButton
            icon={GitCompareArrows}
            label={`Compare with ${name}`}
            aria-pressed={compared}
            disabled={shown || frames === 0}
            onClick={() => attempt(() => toggleCompared(id))}
          />
          {status === 'finished' ? (
            <IconButton
              icon={ArrowRightToLine}
              label={`Extend ${name}`}
              onClick={() => openSheet({ kind: 'extend', run })}
            />
          ) : (
            <IconButton
              icon={Play}
              label={`Continue ${name}`}
              disabled={solving}
              onClick={() => attempt(() => resume(run))}
            />
          )}
          <IconButton
            icon={GitBranch}
            label={`Branch from ${name}`}
            disabled={frames === 0}
            onClick={() => openSheet({ kind: 'branch', run })}
          />
          <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => attempt(() => confirmRemoval(run))} />
        </div>
      </td>
    </tr>
  );
}

function Differences(): ReactElement | null {
  const shown = useRuns(shownRun);
  const other = useRuns((state) => runOf(state, state.compared?.id));
  if (!shown || !other) return null;
  const lines = differencesInWords(shown.scenario, other.scenario, differingKeys(shown.scenario, other.scenario));
  return (
    <Note tone="info">{`${shown.name} against ${other.name}\n${lines.join('\n') || 'Their scenarios are the same.'}`}</Note>
  );
}

export function RunsTable(): ReactElement {
  const runs = useRuns((state) => state.runs);
  const error = useRuns((state) => shownRun(state)?.error);
  return (
    <div className="grow">
      <table className="runs" aria-label="Runs">
        <tbody>
          {runs.map((run) => (
            <RunRow key={run.id} run={run} />
          ))}
        </tbody>
      </table>
      <div className="section">
        {error && <Note tone="error">{error}</Note>}
        <Differences />
        <div className="cluster">
          <Button icon={ListPlus} onClick={() => perform('enqueue')}>
            Add to queue
          </Button>
          <Button icon={Table2} onClick={() => perform('sweep')}>
            Sweep…
          </Button>
          <Button icon={Ruler} onClick={() => perform('converge')}>
            Convergence study
          </Button>
        </div>
      </div>
    </div>
  );
}
