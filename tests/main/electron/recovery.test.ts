import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Run } from '../../../shared/run/run';
import { PATIENT, useDesktop } from '../../support/desktop';
import { contextFor } from '../../support/director-cells';
import { createElectron } from '../../support/electron';
import { tinyScenario } from '../../support/window-scenario';

const { home, start, startWith, quit } = useDesktop();
const SAFE_ITEM = 'Safe Graphics from the Next Start';
const eventually = (check) => vi.waitFor(check, PATIENT);

function skipMinutes(minutes) {
  const later = Date.now() + 60_000 * minutes;
  vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
  vi.setSystemTime(later);
}

describe('graphics', () => {
  test('the switches reach Chromium, and the --no-sandbox of an AppImage stays', async () => {
    vi.stubEnv('XDG_SESSION_TYPE', 'wayland');
    const { state } = await start('--no-sandbox');
    expect([...state.switches.keys()]).toEqual(expect.arrayContaining(['no-sandbox', 'enable-unsafe-swiftshader']));
    expect([state.switches.has('enable-features'), state.keeps3d]).toEqual([false, true]);
  });

  test('after a start that never drew, safe graphics come on, say why once, and stay until switched off', async () => {
    await quit(await start());
    const blank = await startWith(createElectron({ draws: false }));
    expect(blank.state.software).toBeUndefined();
    await quit(blank);

    const safe = await start();
    expect(safe.state.software).toBe(true);
    await eventually(() => expect(safe.module.dialog.showMessageBox.mock.lastCall[1].detail).toContain('never drew'));
    expect((await safe.host('app.examine', {})).at(-1).value).toContain('Safe graphics');
    await quit(safe);

    const still = await start();
    expect([still.state.software, still.menuItem(SAFE_ITEM).checked]).toEqual([true, true]);
    still.menuItem(SAFE_ITEM).click();
    await quit(still);
    expect(still.module.dialog.showMessageBox).not.toHaveBeenCalled();
    expect((await start()).state.software).toBeUndefined();
  });

  test('--safe-graphics lasts for one start', async () => {
    const safe = await start('--safe-graphics');
    expect(safe.state.software).toBe(true);
    await quit(safe);
    expect((await start()).state.software).toBeUndefined();
  });

  test('a process that shows nothing makes way when the user starts again, unless it has only just begun', async () => {
    vi.stubEnv('APPIMAGE', '/opt/Mesogen.AppImage');
    const { module, state } = await startWith(createElectron({ draws: false }));
    module.app.emit('second-instance', {}, ['mesogen'], home());
    expect(module.app.relaunch).not.toHaveBeenCalled();
    skipMinutes(1);
    module.app.emit('second-instance', {}, ['mesogen'], home());
    expect(module.app.relaunch).toHaveBeenCalledWith(expect.objectContaining({ execPath: '/opt/Mesogen.AppImage' }));
    await eventually(() => expect(state.ended).toBe(true));
  });
});

describe('quitting', () => {
  test('waits until the lock and a half-written export are gone', async () => {
    const { host, module, state } = await start();
    const choose = (name, extension) => {
      module.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(home(), name) });
      return host('files.choose', { mode: 'save', title: '', extensions: [extension], suggestedName: '' });
    };
    await host('project.create', { document: tinyScenario });
    await host('project.save', { ticket: (await choose('cell', 'mesogen')).ticket });
    await host('files.write', { ticket: (await choose('movie', 'mp4')).ticket, position: 0, bytes: new Uint8Array(9) });
    const litter = () => readdirSync(home()).filter((name) => /^\.partial-|\.work$/.test(name));
    expect(litter()).toHaveLength(2);
    const leftAtEnd = new Promise((resolve) => module.app.once('quit', () => resolve(litter())));
    module.app.quit();
    expect(await leftAtEnd).toEqual([]);
    expect([state.ended, existsSync(join(home(), 'cell.mesogen'))]).toEqual([true, true]);
  });

  test('ends the process when there is nothing to close', async () => {
    const { module, state } = await start();
    module.app.quit();
    await eventually(() => expect(state.ended).toBe(true));
  });
});

describe('a page that crashes', () => {
  const crash = ({ window }, reason = 'oom') => window.webContents.emit('render-process-gone', {}, { reason });
  const statusOf = async ({ host }) => (await host('project.current', {})).runs[0].status;

  async function startWithRun() {
    const app = await start();
    const compute = { backend: 'cpu', precision: 'f32' };
    await app.host('project.create', { document: tinyScenario });
    await app.host('runs.enqueue', { document: tinyScenario, compute });
    const { ticket } = await app.host('runs.begin', { run: '1', compute });
    const run = await Run.open(tinyScenario, contextFor());
    await app.host('runs.addFrame', { ticket, record: await run.nextFrame() });
    await app.host('runs.addCheckpoint', { ticket, point: await run.save() });
    run.dispose();
    return app;
  }

  test.each([
    ['at once', 0, 0, []],
    ['much later, at the same checkpoint', 30, 1, [{ kind: 'resume', run: '1' }]],
  ])('twice, %s, stops the run and offers its checkpoint', async (_, minutes, response, signals) => {
    const app = await startWithRun();
    const { showMessageBox } = app.module.dialog;
    showMessageBox.mockResolvedValue({ response });
    crash(app);
    await eventually(() => expect(app.window.loads).toBe(2));
    expect([await statusOf(app), showMessageBox.mock.calls]).toEqual(['running', []]);
    skipMinutes(minutes);
    crash(app);
    await eventually(() => expect(app.window.loads).toBe(3));
    expect(showMessageBox.mock.lastCall[1]).toMatchObject({
      detail: expect.stringMatching(/out of memory.*Run 1 has been stopped.*t = 0,/),
      buttons: ['Reopen the Window', 'Go On from the Checkpoint', 'Quit'],
    });
    expect([await statusOf(app), app.window.signals]).toEqual(['interrupted', signals]);
  });

  test('for any reason is logged and loaded again, without a question if that is rare', async () => {
    const app = await start();
    const reasons = ['abnormal-exit', 'launch-failed', 'memory-eviction', 'integrity-failure'];
    for (const [earlier, reason] of reasons.entries()) {
      skipMinutes(5);
      crash(app, reason);
      await eventually(() => expect(app.window.loads).toBe(earlier + 2));
      expect(readFileSync(join(home(), 'mesogen.log'), 'utf8')).toContain(reason);
    }
    expect(app.module.dialog.showMessageBox).not.toHaveBeenCalled();
    app.module.dialog.showMessageBox.mockResolvedValue({ response: 1 });
    crash(app);
    await eventually(() => expect(app.state.ended).toBe(true));
  });
});
