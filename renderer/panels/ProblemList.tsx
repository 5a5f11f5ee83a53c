import type { ReactElement } from 'react';
import type { Problem } from '../../shared/core/errors';
import { withValues } from '../../shared/scenario/document';
import { Button } from '../controls/Button';
import { TONE_ICONS } from '../controls/layout';
import { problemInWords } from '../form/problem-wording';
import { openSheet } from '../state/dialogs';
import { edit, useChecked } from '../state/scenario';
import { tabOf } from './setup-tabs';

/** All that is wrong, wherever it is. An unknown key has no field, and so leads to the JSON. */
export function ProblemList({ onShow }: { readonly onShow: (tab: string) => void }): ReactElement | null {
  const { problems, warnings, root, good } = useChecked();
  const tone = problems.length > 0 ? 'error' : 'warning';
  const listed = problems.length > 0 ? problems : warnings;
  if (listed.length === 0) return null;
  const Icon = TONE_ICONS[tone];
  const show = ({ path, message }: Problem): void => {
    const known =
      root?.schema.properties?.[path.split(/[.[]/)[0]] && !/\bno (such )?key|unknown key|not a key/i.test(message);
    if (known) onShow(tabOf(path));
    else openSheet({ kind: 'json' });
  };
  return (
    <ul className="problems stack" aria-label="Problems">
      {[...new Map(listed.map((problem) => [problemInWords(root, problem), problem]))].map(([text, problem]) => (
        <li key={text}>
          <button type="button" className={`note ${tone}`} title={text} onClick={() => show(problem)}>
            <Icon aria-hidden />
            <span className="clip">{text}</span>
          </button>
        </li>
      ))}
      {good?.scenario.model === 'ericksen-leslie' && listed.some(({ path }) => path === 'model') && (
        <li>
          <Button onClick={() => edit(withValues(good.document, { model: 'q-tensor', landau: { kind: 'grid' } }))}>
            Use the Q-tensor model for this cell
          </Button>
        </li>
      )}
    </ul>
  );
}
