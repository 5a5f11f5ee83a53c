import { InputError } from '../../shared/core/errors';
import type { RunInfo } from '../../shared/formats/project-manifest';
import type { Project } from '../projects/project';
import { Session } from '../sessions/session';
import type { Desktop } from './desktop';

/** The one project that the window has open, with its session. It outlasts a reload of the page. */
export class OpenProject {
  private current?: Session;
  private sweeping = false;

  constructor(private readonly desktop: Desktop) {}

  get project(): Project | undefined {
    return this.current?.project;
  }

  get session(): Session {
    if (!this.current) throw InputError.at('', 'No project is open. Reload the page, then open or create one.');
    return this.current;
  }

  /** By the time that another is opened, the user has saved this one or agreed to lose its changes. */
  async replace(project: Project | undefined, { discard } = { discard: true }): Promise<void> {
    const old = this.current;
    this.current = project && new Session(project);
    await old?.interrupt().catch(() => undefined);
    await old?.project.close({ discard });
    this.noteSweeping(false);
    if (project) this.watch(project);
  }

  noteSweeping(sweeping: boolean): void {
    this.sweeping = sweeping;
    this.desktop.keepAwake?.(
      sweeping || (this.project?.manifest.runs.some(({ status }) => status === 'running') ?? false),
    );
  }

  private watch(project: Project): void {
    let going: RunInfo | undefined;
    project.subscribe(() => {
      const { runs } = project.manifest;
      const ended = runs.find(({ id, status }) => id === going?.id && (status === 'finished' || status === 'failed'));
      if (ended)
        this.desktop.notify?.(`${ended.name} ${ended.status}`, ended.error ?? String(ended.scenario.name ?? ''));
      going = runs.find(({ status }) => status === 'running');
      this.noteSweeping(this.sweeping);
    });
  }
}
