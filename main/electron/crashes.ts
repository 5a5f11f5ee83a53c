import { setImmediate as nextTurn } from 'node:timers/promises';
import { app, dialog } from 'electron';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { APP_URL } from './scheme';
import type { Shell } from './shell';

const REPEAT_MS = 60_000;

interface Crash {
  readonly clock: number;
  /** The run that was going and its last checkpoint. A second crash at the same place repeats, however late it comes. */
  readonly place?: string;
}

function repeats(crash: Crash, last?: Crash): boolean {
  if (!last) return false;
  return crash.clock - last.clock < REPEAT_MS || (crash.place !== undefined && crash.place === last.place);
}

function describeStop(run: RunInfo | undefined, reason: string): string {
  const cause =
    reason === 'oom' || reason === 'memory-eviction'
      ? 'It ran out of memory. Fewer cells need less.'
      : `The system gave the reason “${reason}”. Help › Check This Computer may say more.`;
  if (!run) return `${cause} Your work is kept.`;
  const checkpoint = run.checkpoints.at(-1);
  const kept = checkpoint
    ? `Its last checkpoint, at t = ${Number(checkpoint.time.toPrecision(6))}, is kept.`
    : 'It had not reached a checkpoint.';
  return `${cause} ${run.name} has been stopped. ${kept}`;
}

async function stopAndAsk(
  { window, services, signal }: Shell,
  run: RunInfo | undefined,
  reason: string,
): Promise<void> {
  await services.interruptRun();
  const goOn = run?.checkpoints.length ? ['Go On from the Checkpoint'] : [];
  const buttons = ['Reopen the Window', ...goOn, 'Quit'];
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window has crashed again',
    detail: describeStop(run, reason),
    buttons,
    defaultId: 0,
    cancelId: 0,
  });
  if (buttons[response] === 'Quit') return window.destroy();
  await window.loadURL(APP_URL);
  if (run && response === 1) signal({ kind: 'resume', run: run.id });
}

/** A page that crashes is loaded again, and takes up its run. If the crash repeats, the run stops and the user is asked. */
export function recoverFromCrashes(shell: Shell): void {
  const { window, services } = shell;
  let last: Crash | undefined;

  async function recover(reason: string): Promise<void> {
    const run = services.runningRun();
    const crash = { clock: Date.now(), place: run && `${run.id} ${run.checkpoints.at(-1)?.time}` };
    const repeated = repeats(crash, last);
    last = crash;
    // Chromium is still clearing the dead process away while it tells of it.
    await nextTurn();
    if (window.isDestroyed()) return;
    if (repeated) await stopAndAsk(shell, run, reason);
    else window.webContents.reload();
  }

  window.webContents.on('render-process-gone', (_event, { reason, exitCode }) => {
    if (reason === 'clean-exit') return;
    services.log.write(`The page's process is gone: ${reason}, exit code ${exitCode}`);
    recover(reason).catch((error: unknown) => services.log.write(`The page could not be brought back: ${error}`));
  });
  app.on('child-process-gone', (_event, { type, reason, exitCode }) => {
    if (reason !== 'clean-exit') services.log.write(`The ${type} process is gone: ${reason}, exit code ${exitCode}`);
  });
}
