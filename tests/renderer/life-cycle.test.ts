import { afterAll, afterEach, beforeEach, describe, expect, test } from 'vitest';
import { withOpticsOf } from '../../renderer/state/live-edits';
import { withValues } from '../../shared/scenario/document';
import { scratch, until } from '../support/cli';
import { tinyScenario } from '../support/window-scenario';
import { loadWorkbench } from '../support/workbench';

const at = scratch();
const app = await loadWorkbench(at('home'), at('tiny.mesogen'));
afterAll(() => app.close());

const WALL = { kind: 'wall', anchoring: { kind: 'homeotropic' } };
const SCENARIO = {
  ...tinyScenario,
  boundaries: { z: { low: WALL, high: WALL } },
  initial: {},
  run: { duration: '1 ms', frames: 4 },
};
const PUSH = { 'drive.bodyForce': [1e6, 0, 0] };
const WIDER = { 'grid.cells': [10, 6, 4] };

const draft = () => app.useDraft.getState().document;
const type = (values) => app.edit(withValues(draft(), values));
const shownRun = () => app.shownRun(app.useRuns.getState());
const runs = () => app.useRuns.getState().runs;
const changesOf = (run) => (run.scenario.changes ?? []).map(({ set }) => set);
const speeds = () => app.useRuns.getState().shown.analyses.map(({ summary }) => summary.flow.meanVelocity[0]);
const idle = () => until(() => app.useSolving.getState().id === undefined, 'the solver to stop', 30, 2);
const runToEnd = () => app.start().then(idle);
const step = () => app.start(true).then(idle);

/** Does something that may ask about unsaved work, and gives the answer if it does. */
async function answering(answer, action) {
  const stop = app.useDialogs.subscribe(({ question }) => question?.resolve(answer));
  return action().finally(stop);
}

async function saveAndReopen() {
  expect(await app.save()).toBe(true);
  await app.createProject({ ...SCENARIO, name: 'Another' });
  expect([draft().name, runs()]).toEqual(['Another', []]);
  await answering('Discard', app.openFile);
}

test('importing the stores ties none to another', () => {
  app.edit(SCENARIO);
  expect(app.useChecked.getState().good).toBeUndefined();
  const stop = app.startReactions();
  type({ name: 'Followed' });
  stop();
  type({ name: 'Not followed' });
  expect(app.useChecked.getState().good.document.name).toBe('Followed');
});

describe('with a project open', () => {
  let stopReactions: () => void;
  beforeEach(async () => {
    stopReactions = app.startReactions();
    await app.prefer({ compute: { backend: 'cpu', precision: 'f32' } });
    await answering('Discard', () => app.createProject(SCENARIO));
  });
  afterEach(() => {
    stopReactions();
    expect(app.useNotices.getState().filter(({ tone }) => tone === 'error')).toEqual([]);
  });

  test('a wrong edit is named, keeps the last good scenario, starts no run, and can be undone', async () => {
    const { good } = app.useChecked.getState();
    type({ 'material.k11': '-1 pN' });
    expect(app.useChecked.getState()).toMatchObject({ good, problems: [{ path: 'material.k11' }] });
    expect(app.useProject.getState().unsaved).toBe(true);
    await app.start();
    expect(runs()).toEqual([]);
    app.undo();
    expect([draft(), app.useChecked.getState().problems]).toEqual([good.document, []]);
  });

  test('a run is shown to its last frame, and running again makes a second', async () => {
    await runToEnd();
    expect(shownRun()).toMatchObject({ status: 'finished', frames: 5 });
    expect(app.shownAnalysis(app.useRuns.getState()).time).toBeCloseTo(1e-3, 9);
    await runToEnd();
    expect(runs().map(({ id }) => id === shownRun().id)).toEqual([false, true]);
  });

  test('an edit during a run acts on it and is recorded', async () => {
    await app.duringRun(app.start, () => type(PUSH));
    await idle();
    expect(changesOf(shownRun())).toEqual([PUSH]);
    expect(speeds()[0]).toBeCloseTo(0, 9);
    expect(speeds()[4]).toBeGreaterThan(1e-6);
  });

  test('edits during a pause wait, and act in their order when the run goes on', async () => {
    await step();
    type(PUSH);
    type({ 'drive.bodyForce': [-1e6, 0, 0], name: 'A label is no change' });
    expect(shownRun().status).toBe('paused');
    expect(app.useLink.getState().waiting).toEqual([PUSH, { 'drive.bodyForce': [-1e6, 0, 0] }]);
    await runToEnd();
    expect([runs().length, app.useLink.getState().waiting]).toEqual([1, []]);
    expect(speeds()[4]).toBeLessThan(-1e-6);
  });

  test('a fixed key leaves a running run alone, and the next run takes it', async () => {
    await app.duringRun(app.start, () => {
      type(WIDER);
      expect(app.useLink.getState().stale).toBe(true);
      app.undo();
      expect(app.useLink.getState().stale).toBe(false);
      app.redo();
    });
    await idle();
    expect([shownRun().status, changesOf(shownRun())]).toEqual(['finished', []]);
    await runToEnd();
    expect(runs().map(({ scenario }) => scenario.grid.cells[0])).toEqual([8, 10]);
  });

  test.each([
    ['a fixed key during a pause', step, { 'run.frames': 8 }],
    ['any key after the end', runToEnd, PUSH],
  ])('%s goes back to the starting field', async (_, advance, values) => {
    await advance();
    type({ name: 'Renamed' });
    expect(shownRun()).toBeDefined();
    type(values);
    expect([shownRun(), runs().length]).toEqual([undefined, 1]);
  });

  test('reset pauses a run and keeps it, and it can be resumed', async () => {
    let resetting: Promise<void>;
    app.followSoliton(1);
    await app.duringRun(app.start, () => {
      resetting = app.reset();
    });
    await resetting;
    expect([shownRun(), app.useView.getState().follow, runs()[0].status]).toEqual([undefined, null, 'paused']);
    await app.resume(runs()[0]).then(idle);
    expect(shownRun()).toMatchObject({ id: runs()[0].id, status: 'finished', frames: 5 });
  });

  test('showing a run puts its scenario in the panels, and does not edit the run that was on show', async () => {
    await runToEnd();
    type(PUSH);
    await app.duringRun(app.start, () => app.showRun(runs()[0]));
    await idle();
    expect([shownRun().id, draft().drive, app.useLink.getState().waiting]).toEqual([runs()[0].id, undefined, []]);
    expect(runs().map((run) => [run.status, changesOf(run)])).toEqual([
      ['finished', []],
      ['finished', []],
    ]);
    app.undo();
    expect(draft().drive.bodyForce).toEqual(PUSH['drive.bodyForce']);
  });

  test('a saved project reopens with its scenario, view, notes and run, and nothing to undo', async () => {
    type(PUSH);
    await runToEnd();
    const before = speeds();
    type({ name: 'Kept' });
    app.setNotes('A note.');
    app.setPane(0, 'microscope');
    await saveAndReopen();
    app.undo();
    expect([draft().name, app.useView.getState().panes, speeds()]).toEqual(['Kept', ['microscope'], before]);
    expect(app.useProject.getState()).toMatchObject({ notes: 'A note.', unsaved: false, open: true });
    expect(app.useLink.getState()).toMatchObject({ waiting: [], stale: false });
  });

  test('an edit that was waiting at the save still waits after reopening, and one that was taken up does not', async () => {
    await step();
    type(PUSH);
    await step();
    type({ 'material.k11': '7 pN' });
    await saveAndReopen();
    expect(app.useLink.getState().waiting).toEqual([{ 'material.k11': '7 pN' }]);
    await runToEnd();
    expect(runs().map(changesOf)).toEqual([[PUSH, { 'material.k11': '7 pN' }]]);
  });

  const onShow = () => {
    const state = app.useRuns.getState();
    const { waiting, stale } = app.useLink.getState();
    return {
      run: state.shown?.id,
      compared: state.compared?.id,
      frame: app.shownIndex(state),
      draft: draft(),
      waiting,
      stale,
    };
  };
  const twoRuns = async () => {
    await runToEnd();
    type(PUSH);
    await runToEnd();
  };

  test.each([
    ['an edit after the end', () => runToEnd().then(() => type(WIDER))],
    ['a reset', () => step().then(app.reset)],
    ['an earlier run', () => twoRuns().then(() => app.showRun(runs()[0]))],
    [
      'a comparison at an earlier frame',
      () =>
        twoRuns()
          .then(() => app.toggleCompared('1'))
          .then(() => app.seek(2)),
    ],
    ['a wrong value beside a run', () => step().then(() => type({ 'material.k11': '-1 pN' }))],
    ['a new grid typed during a run', () => app.duringRun(app.start, () => type(WIDER)).then(idle)],
    [
      'a new duration typed during a run',
      () => app.duringRun(app.start, () => type({ 'run.duration': '2 ms' })).then(idle),
    ],
    ['optical constants on trial', () => runToEnd().then(() => type({ 'material.ordinaryIndex': 1.4 }))],
  ])('reopening puts back what was on show after %s', async (_, prepare) => {
    await prepare();
    const before = onShow();
    await saveAndReopen();
    expect(onShow()).toEqual(before);
    expect(app.useProject.getState().unsaved).toBe(false);
  });

  test('a project that does not say what was on show opens with the run that its scenario describes', async () => {
    await twoRuns();
    await app.showRun(runs()[0]);
    app.setOnShow(null);
    await saveAndReopen();
    expect(shownRun().id).toBe('1');
    type(WIDER);
    app.setOnShow(null);
    await saveAndReopen();
    expect(shownRun()).toBeUndefined();
  });

  test('optical constants are tried on a finished run, which keeps its own', async () => {
    await runToEnd();
    const { scenario } = shownRun();
    type({ 'material.extraordinaryIndex': 1.9 });
    expect(shownRun().scenario).toEqual(scenario);
    expect(withOpticsOf(draft(), scenario).material).toEqual({ ...scenario.material, extraordinaryIndex: 1.9 });
  });

  test('a branch from a frame without a checkpoint, with nothing changed, repeats its parent exactly', async () => {
    type({ ...PUSH, changes: [{ at: '0.25 ms', set: { 'drive.bodyForce': [3e6, 0, 0] } }] });
    await runToEnd();
    const energies = () =>
      app.useRuns.getState().shown.analyses.map(({ time, values }) => [time, values.energy, values.flowRate]);
    const before = energies();
    const parent = shownRun();
    expect(parent.checkpoints.map(({ frame }) => frame)).toEqual([0, 4]);
    await app.branch(parent, 2).then(idle);
    expect([shownRun().parent.run, energies()]).toEqual([parent.id, before.slice(2)]);
    await app.branch(shownRun(), 1).then(idle);
    expect(energies()).toEqual(before.slice(3));
  });

  test('the frame on show is remembered through the edit that a branch is to try', async () => {
    await runToEnd();
    app.seek(1);
    type(PUSH);
    const frame = app.frameInMind(app.useRuns.getState(), runs()[0]);
    await app.branch(runs()[0], frame, 2e-3).then(idle);
    expect(shownRun()).toMatchObject({ frames: 8, parent: { time: expect.closeTo(0.25e-3, 9) } });
    expect(speeds()[0]).toBeCloseTo(0, 9);
    expect(speeds()[1]).toBeGreaterThan(1e-6);
  });

  test('a replay that is cancelled, or that the scenario cannot follow, leaves no run', async () => {
    await runToEnd();
    const cancel = new AbortController();
    const task = { signal: cancel.signal, onProgress: () => cancel.abort() };
    expect(await app.branch(runs()[0], 3, undefined, task)).toBe(false);
    type(WIDER);
    await expect(app.branch(runs()[0], 3)).rejects.toThrow('10 × 6 × 4');
    expect(runs()).toHaveLength(1);
  });

  test('a warning leaves with its project', async () => {
    app.notify('warning', 'About this project.');
    await answering('Discard', () => app.createProject(SCENARIO));
    expect(app.useNotices.getState()).toEqual([]);
  });

  test('cancelling the question about unsaved work keeps the project', async () => {
    type({ name: 'Unsaved' });
    expect(await answering('Cancel', () => app.createProject(SCENARIO))).toBe(false);
    expect(draft().name).toBe('Unsaved');
  });
});
