import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { formatBytes } from '../../shared/core/bytes';
import { VTU_FORMAT } from '../../shared/formats/vtu-writer';
import { fieldFormats } from '../../shared/formats/write-field';
import type { CallInput, FileExtension } from '../../shared/host/calls';
import { NumberInput, Segments, Select } from '../controls/inputs';
import { Note, Row } from '../controls/layout';
import { messageOf } from '../format';
import { chooseTarget } from '../state/files';
import { host } from '../state/host';
import { notify } from '../state/notices';
import { shownIndex, shownRun, useRuns } from '../state/runs';
import { awaitTask } from '../state/tasks';
import { usePainted } from '../viewport/use-scene';
import { FormDialog } from './FormDialog';

type Request = CallInput<'exports.size'>;

const FRAME_FORMATS = [fieldFormats[0], VTU_FORMAT, ...fieldFormats.slice(1)];
const FORMATS = [
  ...FRAME_FORMATS.map(({ id, label }) => ({ value: id, label })),
  { value: 'csv', label: 'CSV, series and solitons' },
];

const SCOPES = [
  { value: false, label: 'On show' },
  { value: true, label: 'Whole run' },
];

interface Size {
  readonly text?: string;
  readonly notes?: readonly string[];
  readonly failure?: string;
}

function useSizeOf(request: Request | undefined): Size {
  const [answer, setAnswer] = useState<Size & { request?: Request }>({});
  useEffect(() => {
    if (!request) return;
    let wanted = true;
    host('exports.size', request)
      .then(
        ({ files, bytes, notes }) => ({
          notes,
          text: `${files} ${files === 1 ? 'file' : 'files'}, about ${formatBytes(bytes)}`,
        }),
        (error: unknown) => ({ failure: messageOf(error) }),
      )
      .then((found) => wanted && setAnswer({ request, ...found }));
    return () => {
      wanted = false;
    };
  }, [request]);
  return answer.request === request ? answer : {};
}

export function DataDialog(): ReactElement {
  const [[run, index]] = useState(() => [shownRun(useRuns.getState()), shownIndex(useRuns.getState())] as const);
  const fields = usePainted((painted) => painted.fields);
  const [choice, setChoice] = useState({ format: 'vti', field: '', whole: false, stride: 1 });
  const [progress, setProgress] = useState<number>();
  const [stop] = useState(() => new AbortController());
  useEffect(() => () => stop.abort(), [stop]);
  const set = (change: Partial<typeof choice>): void => setChoice((now) => ({ ...now, ...change }));
  const { format, field, stride } = choice;
  const tables = format === 'csv';
  const whole = choice.whole || tables;
  const request = useMemo(
    () =>
      run && index >= 0
        ? { run: run.id, format, field: field || undefined, frame: whole ? undefined : index, stride }
        : undefined,
    [run, index, format, field, whole, stride],
  );
  const size = useSizeOf(request);

  async function save(): Promise<boolean> {
    const extension = FRAME_FORMATS.find(({ id }) => id === format)?.ending.split('.')[1] as FileExtension;
    const file = await (whole
      ? chooseTarget('Name a folder for the data', `${run?.scenario.name ?? ''} ${format}`)
      : chooseTarget('Save data', run?.scenario.name, extension));
    if (!file || !request) return false;
    setProgress(0);
    await host('exports.write', { ...request, ticket: file.ticket })
      .then((task) => awaitTask(task, { signal: stop.signal, onProgress: setProgress }))
      .finally(() => setProgress(undefined));
    notify('info', `Saved ${file.path}`);
    return true;
  }

  const fieldOptions = [
    { value: '', label: 'All that the format holds' },
    ...fields.map(({ quantity }) => ({ value: quantity.name, label: quantity.label })),
  ];
  return (
    <FormDialog title="Export data" verb="Export" action={save} disabled={!size.text}>
      <fieldset className="stack" disabled={progress !== undefined || !request}>
        <Row label="Format">
          <Select label="Format" value={format} options={FORMATS} onChange={(next) => set({ format: next })} />
        </Row>
        {!tables && (
          <>
            <Row label="Fields">
              <Select label="Fields" value={field} options={fieldOptions} onChange={(next) => set({ field: next })} />
            </Row>
            <Row label="Frames">
              <Segments label="Frames" value={whole} options={SCOPES} onChange={(next) => set({ whole: next })} />
            </Row>
          </>
        )}
        {whole && (
          <Row label="One frame in">
            <NumberInput
              label="One frame in"
              value={stride}
              onCommit={(next = 1) => set({ stride: Math.max(1, Math.round(next)) })}
            />
          </Row>
        )}
        <Row label="Size">
          <output aria-label="Size of the export">{size.text ?? '–'}</output>
        </Row>
      </fieldset>
      {!request && <Note tone="info">Data come from a run. For the starting field alone, press Step once.</Note>}
      {size.notes?.map((text) => (
        <Note key={text} tone="info">
          {text}
        </Note>
      ))}
      {size.failure && <Note tone="error">{size.failure}</Note>}
      {progress !== undefined && <progress aria-label="Progress of the export" value={progress} />}
    </FormDialog>
  );
}
