export interface Command {
  readonly label: string;
  /** In Electron's accelerator notation. */
  readonly keys?: string;
}

/** The commands of the native menu, of the page's own menu in a browser, and of the keyboard. */
export const COMMANDS = {
  new: { label: 'New…', keys: 'CmdOrCtrl+Alt+N' },
  open: { label: 'Open…', keys: 'CmdOrCtrl+O' },
  save: { label: 'Save', keys: 'CmdOrCtrl+S' },
  saveAs: { label: 'Save As…', keys: 'CmdOrCtrl+Shift+S' },
  saveScenario: { label: 'Save Scenario as JSON…' },
  importField: { label: 'Import Field…' },
  exportPicture: { label: 'Export Picture or Movie…', keys: 'CmdOrCtrl+E' },
  exportFields: { label: 'Export Data…', keys: 'CmdOrCtrl+Shift+E' },
  undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },
  editJson: { label: 'Edit as JSON…' },
  run: { label: 'Run or Pause', keys: 'CmdOrCtrl+Enter' },
  step: { label: 'Step One Frame', keys: 'CmdOrCtrl+.' },
  reset: { label: 'Reset', keys: 'CmdOrCtrl+Backspace' },
  enqueue: { label: 'Add to Queue', keys: 'CmdOrCtrl+Shift+Enter' },
  sweep: { label: 'Sweep…' },
  converge: { label: 'Convergence Study' },
  fit: { label: 'Fit to Measurements…' },
  view3d: { label: '3D', keys: 'Alt+1' },
  viewSlice: { label: 'Slice', keys: 'Alt+2' },
  viewMicroscope: { label: 'Microscope', keys: 'Alt+3' },
  split: { label: 'Split or Join', keys: 'Alt+4' },
  theme: { label: 'Switch Theme' },
  doctor: { label: 'Check This Computer…' },
  about: { label: 'About Mesogen' },
} as const satisfies Record<string, Command>;

export type CommandId = keyof typeof COMMANDS;

/** Each menu holds groups of commands, with a separator between groups. */
export const MENUS: Readonly<Record<string, readonly (readonly CommandId[])[]>> = {
  File: [
    ['new', 'open'],
    ['save', 'saveAs', 'saveScenario'],
    ['importField', 'exportPicture', 'exportFields'],
  ],
  Edit: [['undo', 'redo'], ['editJson']],
  Run: [['run', 'step', 'reset'], ['enqueue'], ['sweep', 'converge', 'fit']],
  View: [['view3d', 'viewSlice', 'viewMicroscope', 'split'], ['theme']],
  Help: [['doctor'], ['about']],
};
