import { FileText } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { formatBytes } from '../../shared/core/bytes';
import type { CallInput, CallResults, ChosenFile } from '../../shared/host/calls';
import { Button } from '../controls/Button';
import { Row } from '../controls/layout';
import { useApp } from '../state/app';
import { ask } from '../state/dialogs';
import { host } from '../state/host';
import { report } from '../state/notices';
import { FormDialog } from './FormDialog';

interface FileChooserProps {
  readonly request: CallInput<'files.choose'>;
  resolve(file: ChosenFile | undefined): void;
}

/** Stands in for the native file dialogs in a browser. It reaches only the served folder. */
export function FileChooser({
  request: { mode, title, extensions, suggestedName },
  resolve,
}: FileChooserProps): ReactElement {
  const folder = useApp((app) => app.info?.folder);
  const [name, setName] = useState(suggestedName);
  const [files, setFiles] = useState<CallResults['files.list']>([]);
  useEffect(() => void host('files.list', { extensions }).then(setFiles, report), [extensions]);

  async function choose(): Promise<boolean> {
    const file = await host('files.name', { name, mode, extensions });
    const question = {
      title: `Replace ${file.name}?`,
      text: 'A file of that name exists.',
      answers: ['Cancel', 'Replace'],
    };
    if (mode === 'open' || !file.exists || (await ask(question)) === 'Replace') resolve(file);
    return false;
  }

  return (
    <FormDialog
      title={title}
      verb={mode === 'open' ? 'Open' : 'Save'}
      action={choose}
      disabled={name.trim() === ''}
      onClose={() => resolve(undefined)}
    >
      <p className="help">In {folder}</p>
      <ul className="file-list" aria-label="Files">
        {files.map((file) => (
          <li key={file.name}>
            <Button look="quiet" icon={FileText} aria-pressed={file.name === name} onClick={() => setName(file.name)}>
              <span className="grow clip">{file.name}</span>
              <span className="unit">{formatBytes(file.bytes)}</span>
            </Button>
          </li>
        ))}
      </ul>
      <Row label="File name">
        <span className="input">
          <input aria-label="File name" value={name} onChange={(event) => setName(event.target.value)} />
        </span>
      </Row>
    </FormDialog>
  );
}
