import { create } from 'zustand';
import { InputError } from '../../shared/core/errors';
import type { Tone } from '../controls/layout';
import { messageOf } from '../format';
import { host } from './host';
import type { ReadonlyStore } from './store';

export interface Notice {
  readonly tone: Tone;
  readonly text: string;
}

const INFO_MS = 6000;

const store = create<readonly Notice[]>(() => []);
export const useNotices: ReadonlyStore<readonly Notice[]> = store;

export function dismiss(notice: Notice): void {
  store.setState((notices) => notices.filter((other) => other !== notice), true);
}

/** Errors and warnings stay until they are dismissed. */
export function notify(tone: Tone, text: string): void {
  const notice = { tone, text };
  store.setState((notices) => [...notices.filter((other) => other.text !== text).slice(-3), notice], true);
  if (tone === 'info') setTimeout(() => dismiss(notice), INFO_MS);
}

export function report(error: unknown): void {
  notify('error', messageOf(error));
  if (error instanceof InputError) return;
  const message = (error instanceof Error && error.stack) || messageOf(error);
  host('app.log', { message: message.slice(0, 10_000) }).catch(() => undefined);
}

/** Does something that the user asked for, and tells them if it fails. */
export async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await action();
  } catch (error) {
    report(error);
    return undefined;
  }
}

export const dismissAll = (): void => store.setState([], true);
