import { FileUp, Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Table } from '../../shared/formats/tables/table';
import { MOST_FIT_PARAMETERS } from '../../shared/run/fits/fit';
import { columnTitle } from '../../shared/run/fits/measurements';
import { type FitOutput, TRANSMISSION } from '../../shared/run/fits/outputs';
import { valueAt } from '../../shared/scenario/document';
import { Button, IconButton } from '../controls/Button';
import { Select, Switch, TextInput } from '../controls/inputs';
import { Row } from '../controls/layout';
import { shownValue } from '../form/typed-value';
import type { Layers } from '../scene/settings';
import { pickUploads } from '../state/files';
import { addTable, useFit } from '../state/fit';
import { useChecked } from '../state/scenario';
import { setFit, useView } from '../state/view';
import type { Sweepable } from '../sweeps/parameters';

async function chooseTable(): Promise<void> {
  const [file] = await pickUploads();
  if (file) await addTable(file);
}

function ColumnRow({ table, part }: { readonly table: Table; readonly part: 'time' | 'value' }): ReactElement {
  const choices = useView((view) => view.fit);
  const label = part === 'time' ? 'Time' : 'Value';
  const columns = table.columns.map((column, at) => ({ value: String(at + 1), label: columnTitle(column, at) }));
  return (
    <Row label={label} help="Its column, and its unit if the heading gives none.">
      <Select
        label={`${label} column`}
        value={choices[`${part}Column`]}
        options={[{ value: '', label: 'Automatic' }, ...columns]}
        onChange={(next) => setFit({ [`${part}Column`]: next })}
      />
      <TextInput
        label={`${label} unit`}
        placeholder="unit"
        value={choices[`${part}Unit`]}
        onCommit={(next) => setFit({ [`${part}Unit`]: next.trim() })}
      />
    </Row>
  );
}

function lightOf({ white, nanometres, polariser, analyser, plate }: Layers['microscope']): string {
  const parts = [white ? 'white light' : `${nanometres} nm`, `polarisers at ${polariser}° and ${analyser}°`];
  return [...parts, ...(plate === 'none' ? [] : [`a ${plate}-wave plate`])].join(', ');
}

function Measurement({ outputs }: { readonly outputs: readonly FitOutput[] }): ReactElement {
  const { file, output, freeScale, freeOffset } = useView((view) => view.fit);
  const microscope = useView((view) => view.layers.microscope);
  const table = useFit((state) => state.table);
  return (
    <>
      <h3>Measurement</h3>
      <Row label="Table">
        <Button icon={FileUp} className="grow" aria-label="Choose a table" onClick={chooseTable}>
          <span className="clip">{file ?? 'Choose…'}</span>
        </Button>
      </Row>
      {table && <ColumnRow table={table} part="time" />}
      {table && <ColumnRow table={table} part="value" />}
      <Row label="It measures">
        <Select
          label="Measured output"
          value={output}
          options={outputs.map(({ name, label }) => ({ value: name, label }))}
          onChange={(next) => setFit({ output: next })}
        />
      </Row>
      {output === TRANSMISSION.name && <p className="help">As the microscope view is set: {lightOf(microscope)}.</p>}
      <Row label="Free scale" help="The values are an unknown multiple of the output, as a photodiode's are.">
        <Switch label="Free scale" on={freeScale} onChange={(on) => setFit({ freeScale: on })} />
      </Row>
      <Row label="Free offset" help="The values have an unknown constant added, as a position has.">
        <Switch label="Free offset" on={freeOffset} onChange={(on) => setFit({ freeOffset: on })} />
      </Row>
    </>
  );
}

function Adjustments({ known }: { readonly known: readonly Sweepable[] }): ReactElement {
  const { rows, gridCheck } = useView((view) => view.fit);
  const scenario = useChecked((checked) => checked.good?.scenario);
  const unused = known.filter(({ value }) => rows.every(({ key }) => key !== value));
  const next = unused.find(({ value }) => value.startsWith('material.')) ?? unused.at(0);
  return (
    <>
      <h3>Values to adjust, and their starts</h3>
      {rows.map((row, at) => {
        const parameter = known.find(({ value }) => value === row.key);
        return (
          <div key={at} className="adjustment">
            <Select
              label={`Adjusted value ${at + 1}`}
              value={row.key}
              options={known.filter((one) => one === parameter || unused.includes(one))}
              onChange={(key) => setFit({ rows: rows.with(at, { key, text: '' }) })}
            />
            <TextInput
              label={`Start of value ${at + 1}`}
              value={row.text}
              placeholder={parameter && shownValue(valueAt(scenario, row.key), parameter.unit)}
              unit={parameter?.unit}
              onCommit={(text) => setFit({ rows: rows.with(at, { ...row, text }) })}
            />
            <IconButton
              icon={X}
              label={`Remove value ${at + 1}`}
              onClick={() => setFit({ rows: rows.toSpliced(at, 1) })}
            />
          </div>
        );
      })}
      <Button
        icon={Plus}
        disabled={!next || rows.length >= MOST_FIT_PARAMETERS}
        onClick={() => next && setFit({ rows: [...rows, { key: next.value, text: '' }] })}
      >
        Add a value
      </Button>
      <Row label="Grid error" help="One more run, on a finer grid, adds the grid's error to the intervals.">
        <Switch label="Grid error" on={gridCheck} onChange={(on) => setFit({ gridCheck: on })} />
        <span className="help">From one run on a finer grid</span>
      </Row>
    </>
  );
}

interface FitFormProps {
  readonly outputs: readonly FitOutput[];
  readonly known: readonly Sweepable[];
  readonly disabled: boolean;
}

export function FitForm({ outputs, known, disabled }: FitFormProps): ReactElement {
  return (
    <fieldset className="stack fit-form" disabled={disabled}>
      <Measurement outputs={outputs} />
      <Adjustments known={known} />
    </fieldset>
  );
}
