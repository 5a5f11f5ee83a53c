import { create } from 'zustand';
import type { RunInfo } from '../../shared/formats/project-manifest';
import type { CallInput, ChosenFile } from '../../shared/host/calls';
import type { Upload } from './files';
import type { ReadonlyStore } from './store';

export interface Question<Answer extends string = string> {
  readonly title: string;
  readonly text: string;
  /** The last is the default. */
  readonly answers: readonly Answer[];
}

export type Sheet =
  | { readonly kind: 'about' | 'doctor' | 'json' | 'picture' | 'data' | 'sweep' | 'fit' | 'material' }
  | { readonly kind: 'import'; readonly upload: Upload }
  | { readonly kind: 'extend' | 'branch'; readonly run: RunInfo };

interface Dialogs {
  readonly sheet?: Sheet;
  /** These two may lie over a sheet. */
  readonly chooser?: { readonly request: CallInput<'files.choose'>; resolve(file: ChosenFile | undefined): void };
  readonly question?: Question & { resolve(answer: string | undefined): void };
}

const store = create<Dialogs>(() => ({}));
export const useDialogs: ReadonlyStore<Dialogs> = store;

export const openSheet = (sheet: Sheet): void => store.setState({ sheet });
export const closeSheet = (): void => store.setState({ sheet: undefined });

export async function ask<const Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  store.getState().question?.resolve(undefined);
  const answer = await new Promise((resolve) => store.setState({ question: { ...question, resolve } }));
  store.setState({ question: undefined });
  return question.answers.find((known) => known === answer);
}

/** Shows the page's own file chooser, which lists the served folder. */
export async function askForFile(request: CallInput<'files.choose'>): Promise<ChosenFile | undefined> {
  const file = await new Promise<ChosenFile | undefined>((resolve) =>
    store.setState({ chooser: { request, resolve } }),
  );
  store.setState({ chooser: undefined });
  return file;
}
