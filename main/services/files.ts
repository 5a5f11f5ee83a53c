import { existsSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { InputError } from '../../shared/core/errors';
import { writeFailure } from '../files/file-errors';
import { replaceFile } from '../files/write';
import type { Desktop } from './desktop';
import type { HandlersOf } from './dispatch';
import type { Grants } from './grants';
import { fileInFolder, folderExists, hasExtension, listFolder } from './served-folder';

/** A file that arrives in pieces, and takes its place only once it is whole. */
interface Incoming {
  readonly handle: Promise<FileHandle>;
  finish(keep: boolean): Promise<void>;
}

function receive(path: string): Incoming {
  const abandoned = new Error('abandoned');
  let settle: (keep: boolean) => void = () => undefined;
  const ended = new Promise<boolean>((resolve) => {
    settle = resolve;
  });
  let replaced: Promise<void>;
  const handle = new Promise<FileHandle>((resolve, reject) => {
    replaced = replaceFile(path, async (opened) => {
      resolve(opened);
      if (!(await ended)) throw abandoned;
    });
    replaced.catch(reject);
  });
  return {
    handle,
    async finish(keep) {
      settle(keep);
      await replaced.catch((error: unknown) => (keep ? Promise.reject(error) : undefined));
    },
  };
}

export function fileService(
  { files }: Desktop,
  grants: Grants,
): { handlers: HandlersOf<'files'>; close(): Promise<void> } {
  const incoming = new Map<string, Incoming>();
  const servedFolder = (): string => {
    if ('folder' in files) return files.folder;
    throw InputError.at('', 'Files are chosen in a dialog here.');
  };

  const handlers: HandlersOf<'files'> = {
    async 'files.choose'(request) {
      if (!('choose' in files)) throw InputError.at('', 'Files are chosen by name from the served folder here.');
      const path = await files.choose(request);
      if (path === undefined) return undefined;
      if (request.extensions.length === 0 && existsSync(path)) throw folderExists(path);
      // Some Linux dialogs do not add the extension.
      const complete =
        request.mode === 'open' || request.extensions.length === 0 || hasExtension(path, request.extensions);
      const chosen = grants.grant(complete ? path : `${path}.${request.extensions[0]}`, request.mode);
      if (!complete && chosen.exists)
        throw InputError.at(chosen.path, 'This file exists. To replace it, type its whole name.');
      return chosen;
    },

    'files.list': ({ extensions }) => listFolder(servedFolder(), extensions),

    'files.name': async ({ name, mode, extensions }) =>
      grants.grant(await fileInFolder(servedFolder(), name, mode, extensions), mode),

    async 'files.write'({ ticket, position, bytes }) {
      const path = grants.pathOf(ticket, 'save');
      const file = incoming.get(ticket) ?? receive(path);
      incoming.set(ticket, file);
      const handle = await file.handle;
      try {
        for (let done = 0; done < bytes.length; ) {
          done += (await handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
        }
      } catch (error) {
        throw writeFailure(error, path);
      }
    },

    async 'files.finish'({ ticket, keep }) {
      const file = incoming.get(ticket);
      incoming.delete(ticket);
      await file?.finish(keep);
    },
  };

  return {
    handlers,
    close: async () => void (await Promise.all([...incoming.values()].map((file) => file.finish(false)))),
  };
}
