import * as fs from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from './file-errors';

const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
const PATIENCE_MS = 10_000;
const LONGEST_PAUSE_MS = 250;

/** On Windows, a virus scanner or the search indexer holds a fresh file for a moment, and all calls on it fail. */
function retrying<Args extends unknown[], Result>(
  call: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    const deadline = Date.now() + PATIENCE_MS;
    for (let pause = 5; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      try {
        return await call(...args);
      } catch (error) {
        const mayPass = process.platform === 'win32' && LOCKED.includes(errorCode(error) ?? '');
        if (!mayPass || Date.now() > deadline) throw error;
      }
      await sleep(pause);
    }
  };
}

export const open = retrying(fs.open);
export const rename = retrying(fs.rename);
export const rm = retrying(fs.rm);
export const writeFile = retrying(fs.writeFile);
