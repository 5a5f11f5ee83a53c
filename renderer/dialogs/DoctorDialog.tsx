import { type ReactElement, useEffect, useRef, useState } from 'react';
import { causeOf } from '../../shared/compute/adapter';
import { type Finding, reportOf } from '../../shared/run/doctor/findings';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Note } from '../controls/layout';
import { closeSheet } from '../state/dialogs';
import { examineWindow } from '../state/doctor';
import { notify } from '../state/notices';

export function DoctorDialog(): ReactElement {
  const [findings, setFindings] = useState<readonly Finding[]>();
  const box = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    const stop = new AbortController();
    examineWindow(stop.signal).then(setFindings, (error: unknown) =>
      setFindings([{ label: 'Check', value: causeOf(error), fault: true }]),
    );
    return () => stop.abort();
  }, []);

  // The newer clipboard interface needs a permission, and the desktop window is granted none.
  function copy(): void {
    box.current?.select();
    if (document.execCommand('copy')) notify('info', 'The report is on the clipboard.');
    else notify('warning', 'The report could not be copied. It is selected: copy it with the keyboard.');
  }

  const footer = (
    <Button look="primary" disabled={!findings} onClick={copy}>
      Copy
    </Button>
  );
  return (
    <Dialog title="Check this computer" onClose={closeSheet} footer={footer} wide>
      {findings ? (
        <>
          {findings.some(({ fault }) => fault) ? (
            <Note tone="warning">Something does not work. Its line is marked FAULT.</Note>
          ) : (
            <Note tone="info">No fault was found.</Note>
          )}
          <textarea ref={box} className="code" aria-label="Report" rows={22} readOnly value={reportOf(findings)} />
          <p className="help">The report holds no personal paths, and can go into a bug report.</p>
        </>
      ) : (
        <>
          <p>Trying a short run on each backend.</p>
          <progress aria-label="Progress of the check" />
        </>
      )}
    </Dialog>
  );
}
