import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Preferences, preferences } from '../../shared/host/payloads';
import { jsonText, replaceFile } from '../files/write';
import { decodeJson } from '../projects/entries';
import type { RecentProject } from '../projects/workspace';
import { VERSION } from '../version';
import type { HandlersOf } from './dispatch';
import { liesInside } from './served-folder';
import type { Context } from './services';
import { systemFacts } from './system-facts';

/** Each key is read by itself, so that a bad or newer one does not cost the user their materials. */
function knownPreferences(stored: object): Preferences {
  const good = Object.entries(stored).filter(([key, value]) => preferences.safeParse({ [key]: value }).success);
  return Object.fromEntries(good);
}

export function appHandlers({ desktop, workspace, grants, log }: Context): HandlersOf<'app'> {
  const path = join(workspace.folder, 'preferences.json');
  const read = async (): Promise<object> => Object(decodeJson(await readFile(path).catch(() => new Uint8Array())));
  let writing: Promise<unknown> = Promise.resolve();
  /** Under `serve`, projects opened elsewhere stay out of reach. */
  async function reachableRecents(): Promise<RecentProject[]> {
    const { files } = desktop;
    const recents = await workspace.recents();
    const inside = await Promise.all(recents.map(({ path }) => !('folder' in files) || liesInside(files.folder, path)));
    return recents.filter((_, at) => inside[at]);
  }
  return {
    'app.describe': async () => ({
      version: VERSION,
      logPath: log.path,
      folder: 'folder' in desktop.files ? desktop.files.folder : undefined,
      preferences: knownPreferences(await read()),
      recents: (await reachableRecents()).map(({ name, unsavedWork, path }) => ({
        title: name,
        unsavedWork,
        file: grants.grant(path, 'open'),
      })),
      left: await workspace.recoverable(),
    }),
    'app.prefer'(change) {
      const written = writing.then(async () => replaceFile(path, jsonText({ ...(await read()), ...change })));
      writing = written.catch(() => undefined);
      return written;
    },
    'app.examine': () => [...systemFacts(), ...(desktop.facts?.() ?? [])],
    'app.log': ({ message }) => log.write(`window: ${message}`),
    'app.close': () => desktop.closeWindow?.(),
  };
}
