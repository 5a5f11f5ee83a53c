import type { Signal } from '../../shared/host/bridge';
import { useApp } from '../state/app';
import { bridge } from '../state/host';
import { takeDropped } from '../state/importing';
import { attempt, report } from '../state/notices';
import { closeWindow, openFile } from '../state/opening';
import { useProject } from '../state/project';
import { runOf, useRuns } from '../state/runs';
import { resume } from '../state/session';
import { perform } from './commands';
import { belongsToText, commandFor } from './shortcuts';

async function resumeById(id: string): Promise<void> {
  const run = runOf(useRuns.getState(), id);
  if (run) await resume(run);
}

function obey(signal: Signal): void {
  if (signal.kind === 'open') void attempt(() => openFile(signal.file));
  else if (signal.kind === 'resume') void attempt(() => resumeById(signal.run));
  else if (signal.kind === 'close') void attempt(closeWindow);
  else if (!belongsToText(signal.id)) perform(signal.id);
  else if (signal.id !== 'reset') document.execCommand(signal.id);
}

/** Connects the theme, the keyboard, dropped files and the main process's signals to the application. */
export function listen(ready: Promise<void>): void {
  useApp.subscribe(({ theme }) => {
    document.documentElement.dataset.theme = theme;
  });
  bridge?.onSignal((signal) => void ready.then(() => obey(signal)));
  addEventListener('keydown', (event) => {
    const id = commandFor(event);
    if (!id || belongsToText(id)) return;
    // This also keeps Electron's menu from acting on the same keys.
    event.preventDefault();
    perform(id);
  });
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void attempt(() => takeDropped(files));
  });
  addEventListener('beforeunload', (event) => {
    if (!bridge && useProject.getState().unsaved) event.preventDefault();
  });
  addEventListener('unhandledrejection', ({ reason }) => report(reason));
}
