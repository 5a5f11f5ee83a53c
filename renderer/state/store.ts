import type { StoreApi, UseBoundStore } from 'zustand';

/**
 * A store as other files see it: a hook, `getState` and `subscribe`. Only the file that made the store has
 * `setState`, so every change goes through one of that file's actions.
 */
export type ReadonlyStore<State> = UseBoundStore<Pick<StoreApi<State>, 'getState' | 'getInitialState' | 'subscribe'>>;
