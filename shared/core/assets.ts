/** The bytes of every file that a scenario names under a `file` key, by that name. */
export type Assets = ReadonlyMap<string, Uint8Array>;
