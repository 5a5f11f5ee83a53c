import { type ReactElement, type ReactNode, useState } from 'react';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Note } from '../controls/layout';
import { messageOf } from '../format';
import { closeSheet } from '../state/dialogs';

interface FormDialogProps {
  readonly title: string;
  readonly verb: string;
  /** The dialog stays open, showing the error, if this throws; and silently if it gives false. */
  readonly action: () => unknown;
  readonly onClose?: () => void;
  readonly disabled?: boolean;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

/** A dialog with one thing to do. */
export function FormDialog({
  title,
  verb,
  action,
  onClose = closeSheet,
  disabled,
  wide,
  children,
}: FormDialogProps): ReactElement {
  const [error, setError] = useState<string>();
  const [busy, setBusy] = useState(false);
  async function submit(): Promise<void> {
    setBusy(true);
    setError(undefined);
    try {
      if ((await action()) !== false) onClose();
    } catch (failure) {
      setError(messageOf(failure));
    }
    setBusy(false);
  }
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" disabled={disabled || busy} onClick={submit}>
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog {...{ title, onClose, wide, footer }}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (!disabled && !busy) void submit();
        }}
      >
        {children}
      </form>
      {error && <Note tone="error">{error}</Note>}
    </Dialog>
  );
}
