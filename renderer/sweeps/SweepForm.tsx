import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../controls/Button';
import { Segments, Select, TextInput } from '../controls/inputs';
import { Row } from '../controls/layout';
import { setSweep, useView } from '../state/view';
import type { Sweepable } from './parameters';

const MOST_PARAMETERS = 4;

const KINDS = [
  { value: false, label: 'Sweep' },
  { value: true, label: 'Convergence study' },
];

const LEVELS = [
  { value: 2, label: 'Two: estimate the error' },
  { value: 3, label: 'Three: also measure its order' },
] as const;

function Variations({ known }: { readonly known: readonly Sweepable[] }): ReactElement {
  const rows = useView((view) => view.sweep.rows);
  const unused = known.filter(({ value }) => rows.every(({ key }) => key !== value));
  const next = unused.find(({ value }) => value.startsWith('drive.')) ?? unused[0];
  const rowFor = (key: string): (typeof rows)[number] => ({
    key,
    text: known.find(({ value }) => value === key)?.example ?? '',
  });
  return (
    <>
      {rows.map((row, at) => {
        const parameter = known.find(({ value }) => value === row.key);
        return (
          <div key={at} className="variation">
            <Select
              label={`Parameter ${at + 1}`}
              value={row.key}
              options={known.filter((one) => one === parameter || unused.includes(one))}
              onChange={(key) => setSweep({ rows: rows.with(at, rowFor(key)) })}
            />
            <TextInput
              label={`Values of parameter ${at + 1}`}
              value={row.text}
              unit={parameter?.unit}
              onCommit={(text) => setSweep({ rows: rows.with(at, { ...row, text }) })}
            />
            <IconButton
              icon={X}
              label={`Remove parameter ${at + 1}`}
              onClick={() => setSweep({ rows: rows.toSpliced(at, 1) })}
            />
          </div>
        );
      })}
      <div className="cluster">
        <Button
          icon={Plus}
          disabled={!next || rows.length >= MOST_PARAMETERS}
          onClick={() => setSweep({ rows: [...rows, rowFor(next.value)] })}
        >
          Add a parameter
        </Button>
        <span className="help">
          A list “1, 2, 5”, a range with a count “1..5:9”, or “1..100:5:log”. Every combination is run.
        </span>
      </div>
    </>
  );
}

export function SweepForm({
  known,
  disabled,
}: {
  readonly known: readonly Sweepable[];
  readonly disabled: boolean;
}): ReactElement {
  const { study, levels } = useView((view) => view.sweep);
  return (
    <fieldset className="stack sweep-form" disabled={disabled}>
      <Segments label="Kind of sweep" value={study} options={KINDS} onChange={(next) => setSweep({ study: next })} />
      {study ? (
        <Row label="Levels of grid and time step">
          <Select<2 | 3>
            label="Levels"
            value={levels}
            options={LEVELS}
            onChange={(next) => setSweep({ levels: next })}
          />
        </Row>
      ) : (
        <Variations known={known} />
      )}
    </fieldset>
  );
}
