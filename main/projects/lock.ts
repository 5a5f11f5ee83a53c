import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, readdir, stat, utimes } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../files/file-errors';
import { rm, writeFile } from '../files/retrying';
import { ProjectInUseError } from './errors';

const LOCK_NAME = /^lock-(\d+)-[0-9a-f]+@(.*)$/;
const HEARTBEAT_MS = 5000;
/** A holder on another machine is taken for dead after this long without a heartbeat. */
export const SILENCE_MS = 60_000;
/** On this machine its process id is asked for too. That may have passed to another program, so silence still counts. */
const LOCAL_SILENCE_MS = 300_000;
const ATTEMPTS = 4;

const thisHost = (): string => hostname().replace(/[^\w.-]/g, '_');

export const isLockName = (name: string): boolean => LOCK_NAME.test(name);

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that nobody has waited for still answers.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

async function holderOf(folder: string, name: string): Promise<string | undefined> {
  const [, pid, host] = LOCK_NAME.exec(name) ?? [];
  const about = pid ? await stat(join(folder, name)).catch(() => undefined) : undefined;
  if (!about) return undefined;
  const silence = Date.now() - about.mtimeMs;
  const localLimit = Math.min(LOCAL_SILENCE_MS, 1000 * uptime());
  const alive = host === thisHost() ? silence < localLimit && isRunning(Number(pid)) : silence < SILENCE_MS;
  return alive ? `process ${pid} on ${host}` : undefined;
}

/** Who holds a folder, in words, other than the lock named `own`. */
export async function lockHolder(folder: string, own?: string): Promise<string | undefined> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => isLockName(name) && name !== own);
  return (await Promise.all(names.map((name) => holderOf(folder, name)))).find(Boolean);
}

export interface Lock {
  /** Throws if another writer has taken the folder over, which can happen after a long sleep on a shared disk. */
  confirm(): Promise<void>;
  release(): Promise<void>;
}

/**
 * Takes a folder for one writer, creating it if need be. Each contender first announces itself and then looks for
 * others, so two can never both win, and the lock of a killed process needs no clearing.
 */
export async function lockFolder(folder: string, subject: string): Promise<Lock> {
  const name = `lock-${process.pid}-${randomBytes(6).toString('hex')}@${thisHost()}`;
  const path = join(folder, name);
  for (let attempt = 1; ; attempt++) {
    await mkdir(folder).catch((error) => (errorCode(error) === 'EEXIST' ? undefined : Promise.reject(error)));
    try {
      await writeFile(path, '');
    } catch (error) {
      // The last holder has just cleared the folder away.
      if (errorCode(error) === 'ENOENT' && attempt < ATTEMPTS) continue;
      throw error;
    }
    const holder = await lockHolder(folder, name);
    if (!holder) break;
    await rm(path, { force: true });
    if (attempt >= ATTEMPTS) throw new ProjectInUseError(subject, holder);
    await sleep(10 + 60 * Math.random());
  }
  for (const other of await readdir(folder)) {
    if (isLockName(other) && !(await holderOf(folder, other))) await rm(join(folder, other), { force: true });
  }
  const beat = (): Promise<void> => utimes(path, new Date(), new Date());
  const heartbeat = setInterval(() => beat().catch(() => undefined), HEARTBEAT_MS).unref();
  return {
    confirm: () => beat().catch(() => Promise.reject(new ProjectInUseError(subject, 'another program'))),
    async release() {
      clearInterval(heartbeat);
      await rm(path, { force: true });
    },
  };
}
