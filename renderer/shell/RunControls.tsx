import { Pause, Play, RotateCcw, StepForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatDuration } from '../../shared/core/numbers';
import { formatValue } from '../../shared/drawing/units';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { Button, IconButton } from '../controls/Button';
import { sentenceCase } from '../form/schema';
import { estimateText } from '../panels/Estimate';
import { durationOf, runOf, useRuns } from '../state/runs';
import { useChecked } from '../state/scenario';
import { useSolving } from '../state/solving';
import { perform } from './commands';
import { hintOf } from './shortcuts';

interface Status {
  readonly state: string;
  readonly detail: string;
  readonly fraction: number;
}

function useStatus(): Status {
  const { id, progress, secondsLeft } = useSolving();
  const run: RunInfo | undefined = useRuns((state) => runOf(state, id ?? state.shown?.id));
  const { good, problems, reduced } = useChecked();
  if (!run) {
    if (problems.length > 0 || !good) return { state: 'Not ready', detail: 'the scenario has a problem', fraction: 0 };
    return { state: 'Ready', detail: estimateText(good), fraction: 0 };
  }
  const left = secondsLeft === undefined ? '' : `${formatDuration(secondsLeft)} left`;
  if (id !== undefined && progress?.phase !== 'running' && run.frames === 0) {
    return { state: progress ? 'Relaxing the start' : 'Preparing', detail: left, fraction: progress?.fraction ?? 0 };
  }
  const time = Math.max(run.time, progress?.time ?? 0);
  const duration = durationOf(run);
  if (run.status === 'finished' && time < duration * (1 - 1e-6)) {
    return { state: 'Finished', detail: `settled at ${formatValue(time, reduced ? '' : 's')}`, fraction: 1 };
  }
  const clock = [time, duration].map((value) => formatValue(value, reduced ? '' : 's')).join(' of ');
  return {
    state: id === undefined ? sentenceCase(run.status) : 'Running',
    detail: left ? `${clock} · ${left}` : clock,
    fraction: duration > 0 ? time / duration : 1,
  };
}

export function RunControls(): ReactElement {
  const solving = useSolving((state) => state.id !== undefined);
  const hasRun = useRuns((state) => state.shown !== undefined);
  const { state, detail, fraction } = useStatus();
  return (
    <>
      <div className="cluster" role="toolbar" aria-label="Run controls">
        <Button
          look="primary"
          className="run-button"
          icon={solving ? Pause : Play}
          title={hintOf('run')}
          onClick={() => perform('run')}
        >
          {solving ? 'Pause' : 'Run'}
        </Button>
        <IconButton
          icon={StepForward}
          label="Step"
          title={hintOf('step')}
          disabled={solving}
          onClick={() => perform('step')}
        />
        <IconButton
          icon={RotateCcw}
          label="Reset"
          title={hintOf('reset')}
          disabled={!hasRun}
          onClick={() => perform('reset')}
        />
      </div>
      <div className="status stack">
        <div className="cluster figure">
          <output className="grow" aria-label="State of the run">
            {state}
          </output>
          <span className="muted clip">{detail}</span>
        </div>
        <progress aria-label="Progress of the run" value={fraction} />
      </div>
    </>
  );
}
