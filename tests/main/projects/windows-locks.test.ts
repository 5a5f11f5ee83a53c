import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { flush, replaceFile } from '../../../main/files/write';
import { lockFolder, lockHolder } from '../../../main/projects/lock';
import { scratch } from '../../support/cli';

/** How many more times each call fails, as it does while a virus scanner holds the file. */
const failures = vi.hoisted(() => ({ rename: 0, open: 0, rm: 0 }));
vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  const locked =
    (name, code) =>
    (...args) =>
      failures[name]-- > 0 ? Promise.reject(Object.assign(new Error(code), { code })) : fs[name](...args);
  return { ...fs, rename: locked('rename', 'EPERM'), open: locked('open', 'EBUSY'), rm: locked('rm', 'EACCES') };
});
vi.mock('node:os', async (original) => ({ ...(await original()), uptime: () => 86_400 }));

const at = scratch();
const { platform } = process;
const poseAs = (value) => Object.defineProperty(process, 'platform', { value });

afterEach(() => {
  poseAs(platform);
  vi.useRealTimers();
  Object.assign(failures, { rename: 0, open: 0, rm: 0 });
});

test('on Windows, a file that is held for a moment is still replaced, flushed and removed', async () => {
  poseAs('win32');
  writeFileSync(at('held'), 'old');
  failures.rename = 3;
  await replaceFile(at('held'), 'new');
  expect(readFileSync(at('held'), 'utf8')).toBe('new');
  failures.open = 2;
  await flush(at('held'), 'file');
  const lock = await lockFolder(at('folder'), 'it');
  failures.rm = 2;
  await lock.release();
  expect(readdirSync(at('folder'))).toEqual([]);
});

test('a refusal that lasts is reported, and elsewhere than on Windows at once', async () => {
  writeFileSync(at('kept'), 'old');
  poseAs('linux');
  failures.rename = 1;
  await expect(replaceFile(at('kept'), 'new')).rejects.toThrow('You may not write there');
  poseAs('win32');
  failures.rename = Number.POSITIVE_INFINITY;
  vi.useFakeTimers({ toFake: ['Date'] });
  const hurry = setInterval(() => vi.setSystemTime(Date.now() + 4000), 10);
  await expect(replaceFile(at('kept'), 'new').finally(() => clearInterval(hurry))).rejects.toThrow('may not write');
  expect(readFileSync(at('kept'), 'utf8')).toBe('old');
});

test('a silent lock counts for nothing, even if its process id has passed to another program', async () => {
  mkdirSync(at('reused'));
  const lock = await lockFolder(at('reused'), 'it');
  const path = join(at('reused'), readdirSync(at('reused'))[0]);
  const silentFor = (minutes) => utimesSync(path, new Date(), new Date(Date.now() - 60_000 * minutes));
  silentFor(2);
  expect(await lockHolder(at('reused'))).toContain(`process ${process.pid}`);
  silentFor(6);
  const next = await lockFolder(at('reused'), 'it');
  await expect(lock.confirm()).rejects.toThrow('another program');
  await Promise.all([lock.release(), next.release()]);
});
