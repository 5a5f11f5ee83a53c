import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface Log {
  readonly path: string;
  write(message: string): void;
}

export const LOG_NAME = 'mesogen.log';
const MAX_LOG_BYTES = 1_000_000;

export function openLog(folder: string): Log {
  const path = join(folder, LOG_NAME);
  return {
    path,
    write(message) {
      try {
        if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES) renameSync(path, `${path}.old`);
        appendFileSync(path, `${new Date().toISOString()} ${message}\n`);
      } catch {
        // A full disk must not turn the report of one failure into a second failure.
      }
    },
  };
}
