import type { CommandId } from '../../shared/host/commands';
import { chosenCompute, prefer, useApp } from '../state/app';
import { openSheet } from '../state/dialogs';
import { importField } from '../state/importing';
import { attempt } from '../state/notices';
import { openFile, save, saveScenario } from '../state/opening';
import { showWelcome, useProject } from '../state/project';
import { redo, undo, useChecked } from '../state/scenario';
import { enqueue, reset, runOrPause, start } from '../state/session';
import { startSweep, useSweep } from '../state/sweep';
import { setPane, setSweep, toggleSplit, useView } from '../state/view';

/** A convergence study needs no further choice, and starts at once. */
function openSweep(study: boolean): void {
  const { good, problems } = useChecked.getState();
  if (!useSweep.getState().going) setSweep({ study });
  if (study && good && problems.length === 0)
    startSweep({
      document: good.document,
      vary: { levels: useView.getState().sweep.levels },
      compute: chosenCompute(),
    });
  openSheet({ kind: 'sweep' });
}

const ACTIONS: Readonly<Record<CommandId, () => unknown>> = {
  new: () => showWelcome(true),
  open: () => openFile(),
  save: () => save(),
  saveAs: () => save(true),
  saveScenario,
  importField: () => importField(),
  exportPicture: () => openSheet({ kind: 'picture' }),
  exportFields: () => openSheet({ kind: 'data' }),
  undo,
  redo,
  editJson: () => openSheet({ kind: 'json' }),
  run: runOrPause,
  step: () => start(true),
  reset,
  enqueue,
  sweep: () => openSweep(false),
  converge: () => openSweep(true),
  fit: () => openSheet({ kind: 'fit' }),
  view3d: () => setPane(0, '3d'),
  viewSlice: () => setPane(0, 'slice'),
  viewMicroscope: () => setPane(0, 'microscope'),
  split: toggleSplit,
  theme: () => prefer({ theme: useApp.getState().theme === 'dark' ? 'light' : 'dark' }),
  doctor: () => openSheet({ kind: 'doctor' }),
  about: () => openSheet({ kind: 'about' }),
};

const WITHOUT_PROJECT: readonly CommandId[] = ['new', 'open', 'importField', 'theme', 'doctor', 'about'];

export const isAvailable = (id: CommandId, welcome: boolean): boolean => !welcome || WITHOUT_PROJECT.includes(id);

export function perform(id: CommandId): void {
  if (document.querySelector('dialog[open]') || !isAvailable(id, useProject.getState().welcome)) return;
  // A value that is still being typed counts.
  if (document.activeElement?.matches('input[data-draft="true"], textarea'))
    (document.activeElement as HTMLElement).blur();
  void attempt(ACTIONS[id]);
}
