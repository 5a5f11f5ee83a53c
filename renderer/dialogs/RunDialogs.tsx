import { type ReactElement, useEffect, useRef, useState } from 'react';
import { InputError } from '../../shared/core/errors';
import { formatValue } from '../../shared/drawing/units';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { parseQuantity } from '../../shared/scenario/units';
import { Slider } from '../controls/inputs';
import { Note, Row } from '../controls/layout';
import { retypedValue, shownValue, typedValue } from '../form/typed-value';
import { differencesInWords } from '../form/wording';
import { differingKeys } from '../state/difference';
import { standingScenario } from '../state/live-edits';
import { attempt } from '../state/notices';
import { durationOf, frameInMind, loadShown, useRuns } from '../state/runs';
import { useChecked } from '../state/scenario';
import { branch, extend } from '../state/session';
import { FormDialog } from './FormDialog';

function typedTime(text: string, unit: string): number {
  const parsed = parseQuantity(String(typedValue(text, unit) ?? ''), unit);
  if ('problem' in parsed) throw InputError.at('', parsed.problem);
  return parsed.value;
}

export function ExtendDialog({ run }: { readonly run: RunInfo }): ReactElement {
  const unit = useChecked((checked) => (checked.reduced ? '' : 's'));
  const [text, setText] = useState(shownValue(2 * durationOf(run), unit));
  function go(): Promise<void> {
    const duration = typedTime(text, unit);
    if (!(duration > run.time))
      throw InputError.at('', `The run is at ${formatValue(run.time, unit)}. Give a longer duration.`);
    return extend(run, duration);
  }
  return (
    <FormDialog title={`Extend ${run.name}`} verb="Extend" action={go}>
      <p className="muted">It goes on from {formatValue(run.time, unit)}, with the same time between frames.</p>
      <Row label="New duration">
        <span className="input">
          <input aria-label="New duration" value={text} onChange={(event) => setText(event.target.value)} />
          <span className="unit">{unit}</span>
        </span>
      </Row>
    </FormDialog>
  );
}

/** The times of a run's frames, once they have been read. */
function useFrameTimes({ id }: RunInfo): readonly number[] {
  const [times, setTimes] = useState<readonly number[]>([]);
  useEffect(() => void attempt(async () => setTimes((await loadShown(id)).analyses.map(({ time }) => time))), [id]);
  return times;
}

function frameNearest(times: readonly number[], time: number): number {
  const gaps = times.map((other) => Math.abs(other - time));
  return Number.isNaN(time) ? time : gaps.reduce((best, gap, at) => (gap < gaps[best] ? at : best), 0);
}

export function BranchDialog({ run }: { readonly run: RunInfo }): ReactElement {
  const { good, reduced } = useChecked();
  const unit = reduced ? '' : 's';
  const times = useFrameTimes(run);
  const [frame, setFrame] = useState(() => frameInMind(useRuns.getState(), run));
  const [typedEnd, setTypedEnd] = useState<string>();
  const [replayed, setReplayed] = useState<number>();
  const cancel = useRef<AbortController>(undefined);
  useEffect(() => () => cancel.current?.abort(), []);

  const time = times.at(frame) ?? 0;
  const duration = good?.scenario.run.duration ?? 0;
  const end = typedEnd ?? shownValue(time < duration * (1 - 1e-9) ? duration : 2 * time, unit);
  const standing = good && standingScenario(run.scenario, good.document, time);
  const changed =
    good && standing ? differencesInWords(good.document, standing, differingKeys(good.document, standing)) : [];

  async function go(): Promise<boolean> {
    const until = typedTime(end, unit);
    if (!(until > time)) throw InputError.at('', `The branch starts at ${formatValue(time, unit)}. Give a later end.`);
    cancel.current = new AbortController();
    const task = { signal: cancel.current.signal, onProgress: setReplayed };
    const isAsSet = Math.abs(until - duration) <= 1e-9 * duration;
    return branch(run, frame, isAsSet ? undefined : until, task).finally(() => setReplayed(undefined));
  }

  return (
    <FormDialog title={`Branch from ${run.name}`} verb="Branch" action={go} disabled={times.length === 0}>
      <p className="muted">A new run starts at this frame, with the scenario that is now in the panels.</p>
      <Row label="From">
        <Slider
          label="Frame to branch from"
          value={frame}
          range={[0, Math.max(frame, times.length - 1), 1]}
          shown={formatValue(time, unit, 4)}
          read={(text) => frameNearest(times, retypedValue(text, formatValue(time, unit, 4)))}
          disabled={replayed !== undefined}
          onChange={setFrame}
        />
      </Row>
      <Row label="Until">
        <span className="input">
          <input aria-label="End of the branch" value={end} onChange={(event) => setTypedEnd(event.target.value)} />
          <span className="unit">{unit}</span>
        </span>
      </Row>
      <Note tone="info">
        {changed.length > 0
          ? `The branch against ${run.name}\n${changed.join('\n')}`
          : 'Nothing differs yet. Edit the scenario first, or change the drive as the branch runs.'}
      </Note>
      {replayed !== undefined && (
        <Row label="Replaying" help="The run is computed again from its checkpoint before this frame.">
          <progress aria-label="Progress of the replay" value={replayed} />
        </Row>
      )}
    </FormDialog>
  );
}
