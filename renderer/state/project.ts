import { create } from 'zustand';
import type { Json } from '../../shared/core/frame';
import type { ProjectInfo } from '../../shared/host/calls';
import { host } from './host';
import { attempt } from './notices';
import { useRuns } from './runs';
import { useDraft } from './scenario';
import { useView } from './view';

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

export const useProject = create<Project>(() => ({ open: false, welcome: true, serial: 0, unsaved: false, notes: '' }));

/** What the main process has yet to hear of. It keeps everything on disk, which is the autosave. */
let unsent: Partial<Pick<ProjectInfo, 'document' | 'view' | 'notes'>> = {};
let timer: number | undefined;

export async function flushProject(): Promise<void> {
  clearTimeout(timer);
  const update = unsent;
  unsent = {};
  if (Object.keys(update).length > 0) await host('project.update', update);
}

function autosave(change: typeof unsent): void {
  if (!useProject.getState().open) return;
  unsent = { ...unsent, ...change };
  // Turning the camera is no reason to ask about saving.
  if (change.view === undefined) useProject.setState({ unsaved: true });
  clearTimeout(timer);
  timer = window.setTimeout(() => attempt(flushProject), change.view === undefined ? 0 : AUTOSAVE_DELAY_MS);
}

useDraft.subscribe(({ document }) => autosave({ document }));
useView.subscribe((view) => autosave({ view: view as Json }));
useProject.subscribe(({ notes }, before) => notes !== before.notes && autosave({ notes }));

export function takeStatus({ path, unsaved, runs }: ProjectInfo): void {
  useProject.setState({ path, unsaved });
  useRuns.setState({ runs });
}

export async function refreshProject(): Promise<void> {
  await flushProject();
  const project = await host('project.current', {});
  if (project) takeStatus(project);
}
