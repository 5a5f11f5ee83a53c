/** A manifest as it was read, before it is validated. */
export type StoredManifest = Readonly<Record<string, unknown>>;

/** Rewrites a manifest of one format as the next. It must leave what it does not recognise for validation to refuse. */
export interface Migration {
  /** The format that it reads. */
  readonly from: number;
  readonly migrate: (manifest: StoredManifest) => StoredManifest;
}

/** Oldest first. Whoever raises `PROJECT_VERSION` adds the step from the format before it. */
export const MIGRATIONS: readonly Migration[] = [];

/** Takes a manifest through each step from its own format on, and numbers it after each. */
export function migrateManifest(stored: StoredManifest, migrations: readonly Migration[]): StoredManifest {
  let manifest = stored;
  for (const { from, migrate } of migrations) {
    if (manifest.version === from) manifest = { ...migrate(manifest), version: from + 1 };
  }
  return manifest;
}
