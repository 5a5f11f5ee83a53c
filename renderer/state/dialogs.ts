import { create } from 'zustand';
import type { RunInfo } from '../../shared/formats/project-manifest';
import type { CallInput, ChosenFile } from '../../shared/host/calls';

export interface Question<Answer extends string = string> {
  readonly title: string;
  readonly text: string;
  /** The last is the default. */
  readonly answers: readonly Answer[];
}

export type Sheet =
  | { readonly kind: 'about' | 'json' | 'picture' | 'data' | 'sweep' | 'material' }
  | { readonly kind: 'extend' | 'branch'; readonly run: RunInfo };

interface Dialogs {
  readonly sheet?: Sheet;
  /** These two may lie over a sheet. */
  readonly chooser?: { readonly request: CallInput<'files.choose'>; resolve(file: ChosenFile | undefined): void };
  readonly question?: Question & { resolve(answer: string | undefined): void };
}

export const useDialogs = create<Dialogs>(() => ({}));

export const openSheet = (sheet: Sheet): void => useDialogs.setState({ sheet });
export const closeSheet = (): void => useDialogs.setState({ sheet: undefined });

export async function ask<const Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  useDialogs.getState().question?.resolve(undefined);
  const answer = await new Promise((resolve) => useDialogs.setState({ question: { ...question, resolve } }));
  useDialogs.setState({ question: undefined });
  return question.answers.find((known) => known === answer);
}
