import { create } from 'zustand';
import type { ReadonlyStore } from './store';

interface Selection {
  /** The scenario key of the wall, obstacle or soliton that was clicked. */
  readonly path?: string;
}

const store = create<Selection>(() => ({}));
export const useSelection: ReadonlyStore<Selection> = store;

export const select = (path: string | undefined): void => store.setState({ path });
