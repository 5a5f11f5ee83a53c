import type { ReactElement } from 'react';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { FitDialog } from '../fits/FitDialog';
import { type Sheet, useDialogs } from '../state/dialogs';
import { SweepDialog } from '../sweeps/SweepDialog';
import { AboutDialog } from './AboutDialog';
import { DataDialog } from './DataDialog';
import { DoctorDialog } from './DoctorDialog';
import { FileChooser } from './FileChooser';
import { ImportDialog } from './ImportDialog';
import { JsonDialog } from './JsonDialog';
import { MaterialDialog } from './MaterialDialog';
import { PictureDialog } from './PictureDialog';
import { BranchDialog, ExtendDialog } from './RunDialogs';

const PLAIN = {
  about: AboutDialog,
  doctor: DoctorDialog,
  json: JsonDialog,
  picture: PictureDialog,
  data: DataDialog,
  sweep: SweepDialog,
  fit: FitDialog,
  material: MaterialDialog,
};

function SheetDialog({ sheet }: { readonly sheet: Sheet }): ReactElement {
  if (sheet.kind === 'import') return <ImportDialog upload={sheet.upload} />;
  if ('run' in sheet)
    return sheet.kind === 'extend' ? <ExtendDialog run={sheet.run} /> : <BranchDialog run={sheet.run} />;
  const Plain = PLAIN[sheet.kind];
  return <Plain />;
}

export function Dialogs(): ReactElement {
  const { sheet, chooser, question } = useDialogs();
  return (
    <>
      {sheet && <SheetDialog sheet={sheet} />}
      {chooser && <FileChooser {...chooser} />}
      {question && (
        <Dialog
          title={question.title}
          onClose={() => question.resolve(undefined)}
          footer={question.answers.map((answer) => (
            <Button
              key={answer}
              look={answer === question.answers.at(-1) ? 'primary' : undefined}
              onClick={() => question.resolve(answer)}
            >
              {answer}
            </Button>
          ))}
        >
          <p>{question.text}</p>
        </Dialog>
      )}
    </>
  );
}
