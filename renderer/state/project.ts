import { create } from 'zustand';
import type { ProjectInfo } from '../../shared/host/calls';
import { host } from './host';
import { attempt } from './notices';
import { setRuns } from './runs';
import type { ReadonlyStore } from './store';

interface Project {
  readonly open: boolean;
  /** The gallery lies over the project until something is chosen from it. */
  readonly welcome: boolean;
  /** Counts the projects opened in this window. */
  readonly serial: number;
  readonly path?: string;
  readonly unsaved: boolean;
  readonly notes: string;
}

const AUTOSAVE_DELAY_MS = 400;

const store = create<Project>(() => ({ open: false, welcome: true, serial: 0, unsaved: false, notes: '' }));
export const useProject: ReadonlyStore<Project> = store;

/** What the main process has yet to hear of. It keeps everything on disk, which is the autosave. */
let unsent: Partial<Pick<ProjectInfo, 'document' | 'view' | 'notes'> & { viewIsWork: true }> = {};
let timer: ReturnType<typeof setTimeout> | undefined;

export async function flushProject(): Promise<void> {
  clearTimeout(timer);
  const update = unsent;
  unsent = {};
  if (Object.keys(update).length > 0) await host('project.update', update);
}

export function autosave(change: typeof unsent): void {
  if (!store.getState().open) return;
  unsent = { ...unsent, ...change };
  // Turning the camera is no reason to ask about saving.
  if (change.view === undefined || change.viewIsWork) store.setState({ unsaved: true });
  clearTimeout(timer);
  timer = setTimeout(() => attempt(flushProject), change.view === undefined ? 0 : AUTOSAVE_DELAY_MS);
}

export const showWelcome = (welcome: boolean): void => store.setState({ welcome });
export const setNotes = (notes: string): void => store.setState({ notes });

/** Until `enterProject`, nothing is autosaved: what the stores take up belongs to the next project. */
export const leaveProject = (): void => store.setState({ open: false });

export function enterProject(project: ProjectInfo): void {
  store.setState(({ serial }) => ({ serial: serial + 1, notes: project.notes }));
  takeStatus(project);
  store.setState({ open: true, welcome: false });
}

export function takeStatus({ path, unsaved, runs }: ProjectInfo): void {
  store.setState({ path, unsaved });
  setRuns(runs);
}

export async function refreshProject(): Promise<void> {
  await flushProject();
  const project = await host('project.current', {});
  if (project) takeStatus(project);
}
