import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nodePlatform } from '../../../main/compute/node-platform';
import { ProjectInUseError } from '../../../main/projects/errors';
import { openProject, readProject } from '../../../main/projects/open';
import { Workspace } from '../../../main/projects/workspace';
import { runHere } from '../../../main/sessions/run-here';
import { Session } from '../../../main/sessions/session';
import { DeviceLostError } from '../../../shared/core/errors';
import { MAX_CHECKPOINTS } from '../../../shared/run/schedule';
import { outputOf, ROOT, scratch } from '../../support/cli';
import { savedToyProject, toyProject } from '../../support/projects';
import { HAS_TOOLS } from '../../support/tools';
import { toyContext, toyScenario } from '../../support/toy-model';

const at = scratch();
const firsts = async (project, id) => (await project.analyses(id)).map(({ values }) => values.first);

test('a project of format 1 opens whole, and its run goes on', async () => {
  copyFileSync(`${ROOT}tests/fixtures/format-1.mesogen`, at('old.mesogen'));
  const project = await openProject(at('old.mesogen'));
  await project.check();
  expect(project.manifest.runs).toMatchObject([
    { id: '1', status: 'finished', frames: 3, time: 0.002, provenance: [{ backend: 'cpu', precision: 'f32' }] },
    { id: '2', status: 'finished', frames: 2, time: 0.003, parent: { run: '1', time: 0.002 } },
  ]);
  expect([...(await project.assets('1')).keys()]).toEqual(['start.npy']);
  const { frame } = await project.frame('1', 0);
  expect([...frame.fields.director.data.subarray(0, 3)]).toEqual([0.6, 0, 0.8].map(Math.fround));
  const session = new Session(project);
  await session.extend('1', 0.003);
  expect(await runHere(session, '1', { platform: nodePlatform })).toBe('finished');
  expect(project.run('1')).toMatchObject({ frames: 4, time: 0.003 });
  await project.close({ discard: true });
});

test.runIf(HAS_TOOLS)("a project is a ZIP of JSON and NPY files that Python's own readers take", async () => {
  const script = `import sys, zipfile, numpy
archive = zipfile.ZipFile(sys.argv[1])
print(archive.testzip(), numpy.load(archive.open('runs/1/frames/0/amount.npy')).tolist())`;
  const printed = await outputOf('/usr/bin/python3', [
    '-c',
    script,
    await savedToyProject(at('zip.mesogen'), { size: 2 }),
  ]);
  expect(printed).toBe('None [[[1.0, 2.0], [3.0, 4.0]]]\n');
});

test('work that was never saved is recovered, and discarding it leaves the file as it was', async () => {
  const path = await savedToyProject(at('work.mesogen'));
  const before = readFileSync(path);
  const first = await openProject(path);
  await first.edit({ notes: 'Unsaved.' });
  await first.close();
  const second = await openProject(path);
  expect([second.opening.recovered, second.dirty, second.manifest.notes]).toEqual([true, true, 'Unsaved.']);
  await second.close({ discard: true });
  expect([readFileSync(path).equals(before), existsSync(`${path}.work`)]).toEqual([true, false]);
});

test('an untitled project is offered again, and joins the recent ones once it is saved', async () => {
  const workspace = new Workspace(at('home'));
  const project = await workspace.create(toyScenario({ name: 'Left' }));
  await project.edit({ notes: 'Mine.' });
  await project.close();
  const [left] = await workspace.recoverable();
  const again = await workspace.recover(left.id);
  await workspace.save(again, at('named.mesogen'));
  await again.close();
  expect([again.manifest.notes, await workspace.recoverable()]).toEqual(['Mine.', []]);
  expect(await workspace.recents()).toMatchObject([{ name: 'Left', unsavedWork: false }]);
});

test('of many writers at once no two get the project, and readers are let in', async () => {
  const path = await savedToyProject(at('contested.mesogen'));
  const tries = await Promise.allSettled(Array.from({ length: 6 }, () => openProject(path)));
  const winners = tries.flatMap((one) => one.value ?? []);
  expect(winners.length).toBeLessThanOrEqual(1);
  for (const { reason } of tries.filter((one) => !one.value)) expect(reason).toBeInstanceOf(ProjectInUseError);
  const holder = winners[0] ?? (await openProject(path));
  const { project: other } = await toyProject(at('other.mesogen'));
  await expect(other.save(path)).rejects.toThrow(ProjectInUseError);
  const reader = await readProject(path);
  expect(reader.manifest.notes).toBe('Kept.');
  await Promise.all([holder, other, reader].map((project) => project.close()));
});

test('a file that was replaced from outside is not overwritten', async () => {
  const project = await openProject(await savedToyProject(at('synced.mesogen')));
  await project.edit({ notes: 'Here.' });
  copyFileSync(await savedToyProject(at('elsewhere.mesogen')), at('synced.mesogen'));
  await expect(project.save()).rejects.toThrow(/Another program has changed/);
  await project.close();
});

test('Save As leaves the first file alone and nothing else behind', async () => {
  mkdirSync(at('as'));
  const project = await openProject(await savedToyProject(at('as', 'a.mesogen')));
  const before = readFileSync(at('as', 'a.mesogen'));
  await project.edit({ notes: 'Second.' });
  await project.save(at('as', 'b.mesogen'));
  await project.check();
  await project.close();
  expect(readdirSync(at('as'))).toEqual(['a.mesogen', 'b.mesogen']);
  expect(readFileSync(at('as', 'a.mesogen')).equals(before)).toBe(true);
});

test('a finished run is extended, and a branch takes new parameters from its checkpoint', async () => {
  const { project, session } = await toyProject(at('tree.mesogen'));
  const { id: checkpoint } = project.run('1').checkpoints.at(-1);
  await session.extend('1', 1.5);
  const branch = await session.branch('1', checkpoint, {
    scenario: toyScenario({ rate: -1, run: { duration: 1.5, frames: 15 } }),
  });
  expect(session.queue.map(({ id }) => id)).toEqual(['1', branch.id]);
  for (const { id } of session.queue) await runHere(session, id, toyContext);
  expect((await firsts(project, '1')).at(-1)).toBeCloseTo(1.01 ** 150, 10);
  expect((await firsts(project, branch.id)).at(-1)).toBeCloseTo(1.01 ** 100 * 0.99 ** 50, 10);
  await project.close();
});

test('a lost device costs no frame, and checkpoints do not pile up', async () => {
  const { project, session } = await toyProject(at('lost.mesogen'));
  let [reports, losses] = [0, 0];
  await runHere(session, (await session.enqueue()).id, {
    ...toyContext,
    checkpointSeconds: 1e-4,
    onDeviceLost: () => losses++,
    onProgress() {
      if (++reports === 55) throw new DeviceLostError('Gone.');
    },
  });
  expect([losses, await firsts(project, '2')]).toEqual([1, await firsts(project, '1')]);
  expect(project.run('2').checkpoints).toHaveLength(MAX_CHECKPOINTS);
  await project.close();
});
