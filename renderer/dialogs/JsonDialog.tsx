import { type ReactElement, useState } from 'react';
import { InputError } from '../../shared/core/errors';
import { parseScenario, tidyDocument } from '../../shared/run/parse';
import { readScenarioText, withLines } from '../../shared/scenario/text';
import { edit, useDraft } from '../state/scenario';
import { FormDialog } from './FormDialog';

export function JsonDialog(): ReactElement {
  const [text, setText] = useState(() => JSON.stringify(useDraft.getState().document, null, 2));
  function apply(): void {
    const written = readScenarioText(text);
    try {
      parseScenario(written);
    } catch (error) {
      throw error instanceof InputError ? new InputError(withLines(error.problems, text)) : error;
    }
    edit(tidyDocument(written));
  }
  return (
    <FormDialog title="Scenario as JSON" verb="Apply" action={apply} wide>
      <textarea
        className="code"
        aria-label="Scenario"
        rows={26}
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    </FormDialog>
  );
}
