import { create } from 'zustand';
import type { ReadonlyStore } from './store';

interface Selection {
  /** The scenario key of the wall, obstacle or soliton that was clicked. */
  readonly path?: string;
  /** Set while it is new, and the next click in a view puts it there. */
  readonly placing?: boolean;
}

const store = create<Selection>(() => ({}));
export const useSelection: ReadonlyStore<Selection> = store;

export const select = (path: string | undefined): void => store.setState({ path, placing: false });
export const selectToPlace = (path: string): void => store.setState({ path, placing: true });
