import type { RunInfo } from '../../shared/formats/project-manifest';
import type { ChosenFile } from '../../shared/host/calls';
import { makeFolder } from '../files/write';
import { Workspace } from '../projects/workspace';
import { appHandlers } from './app';
import type { Desktop } from './desktop';
import { createDispatch, type Dispatch } from './dispatch';
import { exportHandlers } from './exports';
import { fileService } from './files';
import { Grants } from './grants';
import { type Log, openLog } from './log';
import { OpenProject } from './open-project';
import { withParcels } from './parcels';
import { projectHandlers } from './project';
import { runHandlers } from './runs';
import { sweepHandlers } from './sweeps';
import { Tasks } from './tasks';

export interface Context {
  readonly desktop: Desktop;
  readonly workspace: Workspace;
  readonly grants: Grants;
  readonly open: OpenProject;
  readonly log: Log;
  readonly tasks: Tasks;
}

/** What answers the host interface, under Electron and under `mesogen serve` alike. */
export interface Services {
  readonly dispatch: Dispatch;
  /** For a file that the user chose outside any dialog, by dropping or double-clicking it. */
  grant(path: string): ChosenFile;
  readonly log: Log;
  hasUnsavedWork(): boolean;
  /** Undefined until the open project is first saved. */
  projectPath(): string | undefined;
  runningRun(): RunInfo | undefined;
  /** Marks the running run as interrupted, so that a page which loads does not take it up. */
  interruptRun(): Promise<void>;
  /** Unsaved work stays on the disk, and is offered at the next start. */
  close(): Promise<void>;
}

export async function createServices(desktop: Desktop, workspace = new Workspace()): Promise<Services> {
  await makeFolder(workspace.folder);
  const context: Context = {
    desktop,
    workspace,
    grants: new Grants(),
    open: new OpenProject(desktop),
    log: openLog(workspace.folder),
    tasks: new Tasks(),
  };
  const files = fileService(desktop, context.grants);
  const handlers = {
    ...appHandlers(context),
    ...files.handlers,
    ...projectHandlers(context),
    ...runHandlers(context),
    ...exportHandlers(context),
    ...sweepHandlers(context),
    ...context.tasks.handlers,
  };
  return {
    dispatch: withParcels(createDispatch(handlers, context.log)),
    grant: (path) => context.grants.grant(path, 'open'),
    hasUnsavedWork: () => context.open.project?.dirty ?? false,
    log: context.log,
    projectPath: () => context.open.project?.path,
    runningRun: () => context.open.project?.manifest.runs.find(({ status }) => status === 'running'),
    async interruptRun() {
      if (context.open.project) await context.open.session.interrupt();
    },
    async close() {
      await context.tasks.cancelAll();
      await files.close();
      await context.open.replace(undefined, { discard: false });
    },
  };
}
