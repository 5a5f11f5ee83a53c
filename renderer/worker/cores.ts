/** The threads that a solver takes unless told otherwise. One core is left to the window. */
export const SOLVER_CORES = Math.max(1, (globalThis.navigator?.hardwareConcurrency ?? 1) - 1);
