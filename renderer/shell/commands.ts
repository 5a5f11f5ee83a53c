import type { CommandId } from '../../shared/host/commands';
import { prefer, useApp } from '../state/app';
import { openSheet } from '../state/dialogs';
import { importField } from '../state/importing';
import { attempt } from '../state/notices';
import { openFile, save, saveScenario } from '../state/opening';
import { useProject } from '../state/project';
import { useDraft } from '../state/scenario';
import { enqueue, reset, runOrPause, start } from '../state/session';
import { setPane, toggleSplit } from '../state/view';

const ACTIONS: Readonly<Record<CommandId, () => unknown>> = {
  new: () => useProject.setState({ welcome: true }),
  open: () => openFile(),
  save: () => save(),
  saveAs: () => save(true),
  saveScenario,
  importField: () => importField(),
  exportPicture: () => openSheet({ kind: 'picture' }),
  exportFields: () => openSheet({ kind: 'data' }),
  undo: () => useDraft.temporal.getState().undo(),
  redo: () => useDraft.temporal.getState().redo(),
  editJson: () => openSheet({ kind: 'json' }),
  run: runOrPause,
  step: () => start(true),
  reset,
  enqueue,
  view3d: () => setPane(0, '3d'),
  viewSlice: () => setPane(0, 'slice'),
  viewMicroscope: () => setPane(0, 'microscope'),
  split: toggleSplit,
  theme: () => prefer({ theme: useApp.getState().theme === 'dark' ? 'light' : 'dark' }),
  about: () => openSheet({ kind: 'about' }),
};

const WITHOUT_PROJECT: readonly CommandId[] = ['new', 'open', 'theme', 'about'];

export const isAvailable = (id: CommandId, welcome: boolean): boolean => !welcome || WITHOUT_PROJECT.includes(id);

export function perform(id: CommandId): void {
  if (document.querySelector('dialog[open]') || !isAvailable(id, useProject.getState().welcome)) return;
  // A value that is still being typed counts.
  if (document.activeElement?.matches('input[data-draft="true"], textarea'))
    (document.activeElement as HTMLElement).blur();
  void attempt(ACTIONS[id]);
}
