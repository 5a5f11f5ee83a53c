import { Trash2 } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import type { SavedSweep } from '../../shared/formats/project-manifest';
import { IconButton } from '../controls/Button';
import { Select } from '../controls/inputs';
import { Row } from '../controls/layout';
import { ask } from '../state/dialogs';
import { attempt } from '../state/notices';
import { listSweeps, removeSweep, useSweep } from '../state/sweep';

interface SavedSweepsProps {
  /** Undefined stands for the sweep that the form describes. */
  readonly chosen?: SavedSweep;
  readonly onChoose: (sweep: SavedSweep | undefined) => void;
  readonly disabled: boolean;
}

function labelOf({ vary, points, created }: SavedSweep): string {
  const subject = Array.isArray(vary) ? vary.map(({ key }) => key).join(' × ') : 'Convergence study';
  const date = new Date(created).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `${subject}, ${points.length} points, ${date}`;
}

/** The sweeps that the project holds, each with the scenario that it was made from. */
export function SavedSweeps({ chosen, onChoose, disabled }: SavedSweepsProps): ReactElement | null {
  const saved = useSweep((state) => state.saved);
  useEffect(() => void attempt(listSweeps), []);
  if (!saved?.length) return null;

  async function remove(sweep: SavedSweep): Promise<void> {
    const text = 'The results of its points will be gone for good, unless another sweep has them too.';
    if ((await ask({ title: 'Remove this sweep?', text, answers: ['Cancel', 'Remove'] })) !== 'Remove') return;
    await removeSweep(sweep);
    onChoose(undefined);
  }

  const options = [
    { value: undefined, label: 'Of the scenario in the panels' },
    ...saved.toReversed().map((value) => ({ value, label: labelOf(value) })),
  ];
  return (
    <fieldset className="saved-sweeps" disabled={disabled}>
      <Row label="Sweep">
        <Select
          label="Sweep on show"
          value={chosen && saved.find(({ points }) => String(points) === String(chosen.points))}
          options={options}
          onChange={onChoose}
        />
        {chosen && <IconButton icon={Trash2} label="Remove this sweep" onClick={() => attempt(() => remove(chosen))} />}
      </Row>
    </fieldset>
  );
}
