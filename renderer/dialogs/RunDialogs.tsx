import { type ReactElement, useState } from 'react';
import { InputError } from '../../shared/core/errors';
import { formatValue } from '../../shared/drawing/units';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { branchPoints } from '../../shared/formats/project-manifest';
import { parseQuantity } from '../../shared/scenario/units';
import { Select } from '../controls/inputs';
import { Note, Row } from '../controls/layout';
import { shownValue, typedValue } from '../form/typed-value';
import { difference } from '../state/difference';
import { durationOf } from '../state/runs';
import { useChecked, useDraft } from '../state/scenario';
import { branch, extend } from '../state/session';
import { FormDialog } from './FormDialog';

export function ExtendDialog({ run }: { readonly run: RunInfo }): ReactElement {
  const unit = useChecked((checked) => (checked.reduced ? '' : 's'));
  const [text, setText] = useState(shownValue(2 * durationOf(run), unit));
  function go(): Promise<void> {
    const parsed = parseQuantity(String(typedValue(text, unit) ?? ''), unit);
    if ('problem' in parsed) throw InputError.at('', parsed.problem);
    if (!(parsed.value > run.time))
      throw InputError.at('', `The run is at ${formatValue(run.time, unit)}. Give a longer duration.`);
    return extend(run, parsed.value);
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

export function BranchDialog({ run }: { readonly run: RunInfo }): ReactElement {
  const unit = useChecked((checked) => (checked.reduced ? '' : 's'));
  const duration = useChecked((checked) => checked.good?.scenario.run.duration ?? 0);
  const changed = Object.keys(
    difference(
      run.scenario,
      useDraft((draft) => draft.document),
    ),
  );
  const [checkpoint, setCheckpoint] = useState(
    (branchPoints(run).findLast(({ time }) => time < duration * (1 - 1e-9)) ?? branchPoints(run)[0]).id,
  );
  const options = branchPoints(run).map(({ id, time }) => ({ value: id, label: `t = ${formatValue(time, unit, 4)}` }));
  return (
    <FormDialog title={`Branch from ${run.name}`} verb="Branch" action={() => branch(run, checkpoint)}>
      <p className="muted">A new run starts at this checkpoint, with the scenario that is now in the panels.</p>
      <Row label="Checkpoint">
        <Select label="Checkpoint" value={checkpoint} options={options} onChange={setCheckpoint} />
      </Row>
      <Note tone="info">
        {changed.length > 0
          ? `It differs in ${changed.join(', ')}.`
          : 'Nothing differs yet. Edit the scenario first, or change the drive as the branch runs.'}
      </Note>
    </FormDialog>
  );
}
