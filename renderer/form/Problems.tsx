import type { ReactElement } from 'react';
import type { Problem } from '../../shared/core/errors';
import { formatPath, type KeyPath } from '../../shared/scenario/document';
import { Note } from '../controls/layout';
import { useChecked } from '../state/scenario';
import { messageInWords } from './problem-wording';

export const isWithin = (path: string, block: string): boolean =>
  path === block || path.startsWith(`${block}.`) || path.startsWith(`${block}[`);

interface ProblemsProps {
  readonly path: KeyPath;
  /** Also those of the keys inside, for a control that edits them all. */
  readonly deep?: boolean;
}

export function Problems({ path, deep }: ProblemsProps): ReactElement {
  const { problems, warnings, root } = useChecked();
  const key = formatPath(path);
  const messages = (all: readonly Problem[]): string[] => [
    ...new Set(
      all
        .filter((one) => (deep ? isWithin(one.path, key) : one.path === key))
        .map((one) => messageInWords(root, one.message)),
    ),
  ];
  return (
    <>
      {messages(problems).map((message) => (
        <Note key={message} tone="error">
          {message}
        </Note>
      ))}
      {messages(warnings).map((message) => (
        <Note key={message} tone="warning">
          {message}
        </Note>
      ))}
    </>
  );
}
