import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shellPath } from '../../../main/files/shell';
import { openProject, readProject } from '../../../main/projects/open';
import { salvageProject } from '../../../main/projects/salvage';
import { runIntoFolder } from '../../../main/sessions/folder-run';
import { Session } from '../../../main/sessions/session';
import { ProjectSweep } from '../../../main/sweeps/in-project';
import { withValues } from '../../../shared/scenario/document';
import { mesogen, runInProgress, scratch, startMesogen, until, writeJson } from '../../support/cli';
import { savedToyProject, toyProject } from '../../support/projects';
import { oneThread, runInMemory, tinyScenario } from '../../support/tiny-scenarios';
import { toyScenario } from '../../support/toy-model';

const at = scratch();

async function runInto(folder, document, options = {}) {
  const notes = [];
  const request = { ...oneThread(), document, projectPath: at(folder, 'run.mesogen'), ...options };
  return { ...(await runIntoFolder({ ...request, onNote: (text) => notes.push(text) })), notes: notes.join('\n') };
}

const contentsOf = (folder) =>
  readdirSync(at(folder)).map((name) => [name, readFileSync(at(folder, name)).toString('hex')]);

/** Flips a byte in the content of each of these entries. */
function damage(path, entries) {
  const bytes = readFileSync(path);
  for (const entry of entries) bytes[bytes.indexOf(entry) + entry.length + 40] ^= 1;
  writeFileSync(path, bytes);
}

const cylinder = tinyScenario('q-tensor-cylindrical-mesh');

test('a mesh equilibrium resumed at another temperature is solved again', async () => {
  const run = { duration: 2, frames: 2 };
  const first = await runInto('mesh', cylinder);
  const resumed = await runInto('mesh', withValues(cylinder, { run, 'landau.a': -0.4 }), { resume: true });
  const unbroken = await runInto('mesh-unbroken', {
    ...cylinder,
    run,
    changes: [{ at: 1, set: { 'landau.a': -0.4 } }],
  });
  expect(resumed.summary.energy).not.toBeCloseTo(first.summary.energy, 1);
  expect([resumed.summary.time, resumed.summary.energy]).toEqual([2, unbroken.summary.energy]);
});

test.each([
  ['all but the first', [1, 2]],
  ['all', [0, 1, 2]],
])('a salvaged run that lost %s of its frames ends with the results of its checkpoint', async (name, lost) => {
  const document = tinyScenario('ericksen-leslie');
  const whole = await runInto(`whole-${name}`, document);
  damage(
    at(`whole-${name}`, 'run.mesogen'),
    lost.map((frame) => `runs/1/frames/${frame}/record.json`),
  );
  await salvageProject(at(`whole-${name}`, 'run.mesogen'), at(`${name}.mesogen`));
  const { summary } = await runInto(name, document, { resume: true, copyOf: at(`${name}.mesogen`) });
  expect({ ...summary, wallSeconds: 0 }).toEqual({ ...whole.summary, wallSeconds: 0 });
});

test('a starting relaxation has checkpoints on the way, and a run that was stopped in it goes on from there', async () => {
  const document = withValues(tinyScenario('q-tensor-particles'), {
    'initial.minimise': { tolerance: 1e-300, maxIterations: 1500 },
  });
  const stop = new AbortController();
  const onProgress = () => runInProgress(at('starting', 'run.mesogen')).checkpoints.length > 0 && stop.abort();
  const stopped = await runInto('starting', document, { signal: stop.signal, onProgress, checkpointSeconds: 0.001 });
  expect([stopped.status, stopped.summary]).toEqual(['paused', undefined]);
  const resumed = await runInto('starting', document, { resume: true });
  expect(resumed.notes).toContain('in the relaxation before t = 0');
  expect(resumed.summary.energy).toBe((await runInMemory(document)).frames.at(-1).values.energy);
});

test('a salvage keeps the points of a sweep that are whole', async () => {
  const { project, session } = await toyProject(at('swept.mesogen'));
  const compute = { backend: 'cpu', precision: 'f64' };
  const definition = { scenario: toyScenario(), vary: [{ key: 'rate', values: [1, 2] }], compute };
  const sweep = new ProjectSweep(session, definition, at('none'));
  await sweep.start();
  const result = { status: 'finished', outputs: [] };
  for (const point of [0, 1]) await sweep.keep(point, result, await project.frame('1', 3 + point));
  await project.save();
  await project.close();
  damage(at('swept.mesogen'), [`points/${sweep.ids[0]}/amount.npy`]);
  expect(await salvageProject(at('swept.mesogen'), at('points.mesogen'))).toContain('1 of 2 points');
  const copy = await openProject(at('points.mesogen'));
  const kept = new ProjectSweep(new Session(copy), definition, at('none'));
  expect(await kept.results()).toEqual([undefined, result]);
  expect((await kept.runOf(1)).time).toBeCloseTo(0.4);
  await copy.close();
});

test('a resume that is refused changes nothing', async () => {
  await runInto('refused', cylinder);
  const longer = { ...cylinder, run: { duration: 2, frames: 2 } };
  const before = contentsOf('refused');
  const otherMesh = withValues(longer, { 'scheme.radial': 5 });
  await expect(runInto('refused', otherMesh, { resume: true })).rejects.toThrow(/another mesh/);
  expect(contentsOf('refused')).toEqual(before);

  damage(at('refused', 'run.mesogen'), ['runs/1/checkpoints/2/q.npy']);
  const damaged = contentsOf('refused');
  await expect(runInto('refused', longer, { resume: true })).rejects.toThrow(/damaged/);
  expect(contentsOf('refused')).toEqual(damaged);
});

test('a new run that is refused leaves no project behind', async () => {
  const document = withValues(tinyScenario('ericksen-leslie'), { 'initial.file': 'f.npy' });
  const assets = new Map([['f.npy', Uint8Array.of(0x93, 1, 2)]]);
  await expect(runInto('never', document, { assets })).rejects.toThrow(/f\.npy/);
  expect(existsSync(at('never'))).toBe(false);
});

test('a resume without a checkpoint says so, and leads back to the work that a rename left behind', async () => {
  const { project } = await toyProject(at('old.mesogen'));
  await project.close();
  renameSync(at('old.mesogen'), at('new.mesogen'));
  const document = tinyScenario('director-flow-angle');
  const { notes } = await runInto('', document, { resume: true, projectPath: at('new.mesogen') });
  expect(notes).toContain('starts from t = 0');
  expect(notes).toContain('old.mesogen.work');
  const old = await readProject(at('old.mesogen'));
  expect(old.run().frames).toBe(toyScenario().run.frames + 1);
  await old.close();
});

test('a project that an export would replace is kept beside it with its unsaved work', async () => {
  await savedToyProject(at('source.mesogen'));
  await (await toyProject(at('target.mesogen'), { run: { duration: 1, frames: 3 } })).project.close();
  expect(await salvageProject(at('source.mesogen'), at('target.mesogen'))).toMatch(
    /kept as .*target-replaced\.mesogen/,
  );
  const [kept, copy] = await Promise.all(
    ['target-replaced', 'target'].map((name) => readProject(at(`${name}.mesogen`))),
  );
  expect([kept.run().frames, copy.run().frames]).toEqual([4, 11]);
  await Promise.all([kept.close(), copy.close()]);
});

test('an export and a different sweep say what they replace', async () => {
  const scenario = writeJson(at('angle.json'), tinyScenario('director-flow-angle'));
  const sweep = (values) =>
    mesogen(['sweep', scenario, '--vary', `material.viscosity=${values}`, '--out', at('sweep')]);
  expect((await sweep('1,2')).stderr).not.toContain('replaced');
  expect(await sweep('3,4')).toMatchObject({ code: 0, stderr: expect.stringContaining('held another sweep') });

  await runInto('exported', tinyScenario('director-flow-angle'));
  const { code, stderr } = await mesogen(['export', at('exported'), '--out', at('exported', 'final.vti')]);
  expect([code, stderr]).toEqual([0, expect.stringContaining(`replaces ${at('exported', 'final.vti')}`)]);
});

test.skipIf(process.platform === 'win32')('a second Ctrl-C ends a solver in the middle of one long step', async () => {
  const slow = withValues(tinyScenario('director-flow-conserving'), {
    grid: { cells: [300, 300, 1], spacing: 0.004 },
    'material.coreSize': 0.01,
    'scheme.timeStep': 1,
    run: { duration: 2, frames: 1 },
  });
  const { child, done } = startMesogen(['run', writeJson(at('slow.json'), slow), '--out', at('slow')]);
  await until(() => runInProgress(at('slow', 'run.mesogen'))?.checkpoints.length, 'the first checkpoint');
  const presses = setInterval(() => child.kill('SIGINT'), 700);
  const began = performance.now();
  await done.finally(() => clearInterval(presses));
  expect(child.signalCode).toBe('SIGKILL');
  expect(performance.now() - began).toBeLessThan(4000);
});

test.skipIf(process.platform === 'win32').each(['plain/run.mesogen', 'it\'s $HOME `id` "here" *', 'a;b\nc'])(
  'the shell reads the quoted path %j as one word',
  (path) => expect(execFileSync('sh', ['-c', `printf %s ${shellPath(path)}`], { encoding: 'utf8' })).toBe(path),
);
