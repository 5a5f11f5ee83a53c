import { create } from 'zustand';
import type { Change } from './live-edits';
import type { Valid } from './scenario';
import type { ReadonlyStore } from './store';

/** How the scenario being edited stands to the run on show. */
interface Link {
  /** The draft as the run last took it up. Undefined when no run is on show. */
  readonly taken?: Valid;
  /** Edits made during a pause, which act when the run goes on. */
  readonly waiting: readonly Change[];
  /** The draft has an edit that the run cannot take up. */
  readonly stale: boolean;
}

const store = create<Link>(() => ({ waiting: [], stale: false }));
export const useLink: ReadonlyStore<Link> = store;

/** From now on, edits count from this draft. */
export const linkTo = (taken: Valid | undefined): void => store.setState({ taken, waiting: [], stale: false });
export const unlink = (): void => linkTo(undefined);
export const markStale = (stale: boolean): void => store.setState({ stale });

/** The run has this draft, but for a change that must wait until it goes on. */
export function holdChange(taken: Valid, change: Change): void {
  store.setState(({ waiting }) => ({ taken, waiting: [...waiting, change], stale: false }));
}

/** Gives the changes that wait, and forgets them. */
export function takeWaiting(): readonly Change[] {
  const { waiting } = store.getState();
  store.setState({ waiting: [] });
  return waiting;
}
