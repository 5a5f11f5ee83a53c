import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProject } from '../../../main/projects/open';
import { CLI, ROOT, scratch, start } from '../../support/cli';

const at = scratch();
const OLD = `${ROOT}tests/fixtures/format-1.mesogen`;
/** Small and read-only disks are mounted in a namespace of the test's own, which not every system allows. */
const canMount = spawnSync('unshare', ['-rm', 'true']).status === 0;

/** Lengthens the run of an old project on a disk that `prepare` has made awkward, and copies out what is left. */
async function resumeOn(name, shell, mount, prepare) {
  mkdirSync(at(name));
  const script = `${mount} && cp "$1" disk/run.mesogen && (${prepare} && "$2" "$3" run disk --resume --set "run.duration=6 ms")
    status=$?; cp -r disk left; exit $status`;
  const [program, ...words] = [...shell, 'bash', '-c', `mkdir disk && ${script}`, 'test', OLD, process.execPath, CLI];
  const { code, stderr } = await start(program, words, { cwd: at(name) }).done;
  expect(readFileSync(at(name, 'left', 'run.mesogen')).equals(readFileSync(OLD))).toBe(true);
  const project = await readProject(at(name, 'left', 'run.mesogen'));
  await project.check().finally(() => project.close());
  expect(code).toBe(1);
  return { stderr, run: project.run() };
}

test('a save that outgrows the largest file allowed leaves the old one whole, and keeps the work', async () => {
  const { stderr, run } = await resumeOn('limit', [], 'true', 'ulimit -f 60');
  expect(stderr).toMatch(/Cannot write .*larger than this disk allows/);
  expect(run).toMatchObject({ status: 'finished', time: 0.006 });
});

test.runIf(canMount).each([12, 100])('a disk with %d kB free leaves the old file whole', async (free) => {
  const size = Math.ceil(readFileSync(OLD).length / 4096) * 4 + free;
  const { stderr } = await resumeOn(
    `full-${free}`,
    ['unshare', '-rm'],
    `mount -t tmpfs -o size=${size}k none disk`,
    'true',
  );
  expect(stderr).toMatch(/Error: Cannot write .*The disk is full/);
});

test.runIf(canMount)('a read-only disk gets a message', async () => {
  const { stderr } = await resumeOn(
    'locked',
    ['unshare', '-rm'],
    'mount -t tmpfs none disk',
    'mount -o remount,ro disk',
  );
  expect(stderr).toMatch(/Error: Cannot write .*read-only/);
});
