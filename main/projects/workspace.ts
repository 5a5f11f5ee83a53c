import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../shared/core/errors';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { jsonText, makeFolder, replaceFile } from '../files/write';
import { decodeJson, MANIFEST } from './entries';
import { lockHolder } from './lock';
import { openProject, untitledProject } from './open';
import type { Project } from './project';
import { canonicalPath } from './store';
import { hasUnsavedWork, WorkingFolder, workingFolderOf } from './working-folder';

const MAX_RECENTS = 12;
const recentsSchema = z.array(z.object({ path: z.string(), name: z.string(), opened: z.string() }));

export interface RecentProject {
  readonly path: string;
  readonly name: string;
  readonly opened: string;
  /** Opening it will recover work that was never saved. */
  readonly unsavedWork: boolean;
}

/** A project that was left without ever being saved. */
export interface LeftProject {
  readonly id: string;
  readonly name: string;
  readonly changed: string;
  readonly runs: number;
}

/** Where the system keeps an application's own data. MESOGEN_HOME overrides it. */
export function dataFolder({ env, platform }: Pick<NodeJS.Process, 'env' | 'platform'> = process): string {
  if (env.MESOGEN_HOME) return env.MESOGEN_HOME;
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Mesogen');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Mesogen');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'mesogen');
}

const nameOf = ({ name }: ScenarioDocument): string => (typeof name === 'string' ? name : 'Untitled');

/** One user's projects as the window sees them: new, recent and left unsaved. */
export class Workspace {
  constructor(readonly folder: string = dataFolder()) {}

  async create(scenario: ScenarioDocument): Promise<Project> {
    await makeFolder(join(this.folder, 'unsaved'));
    return untitledProject(this.unsavedFolder(randomUUID()), scenario);
  }

  /** Throws a DamagedProjectError, whose remedy is `salvageProject`, or a ProjectInUseError, among InputErrors. */
  async open(path: string): Promise<Project> {
    await makeFolder(join(this.folder, 'spare')).catch(() => undefined);
    const project = await openProject(path, this.spareFolder(await canonicalPath(path)));
    await this.remember(project);
    return project;
  }

  /** Save, or with a path Save As. */
  async save(project: Project, path?: string): Promise<void> {
    await project.save(path);
    await this.remember(project);
  }

  /** Those that still exist, the latest first. */
  async recents(): Promise<RecentProject[]> {
    const present = (await this.readRecents()).filter(({ path }) => existsSync(path));
    return Promise.all(
      present.map(async (recent) => {
        const work = [workingFolderOf(recent.path), this.spareFolder(recent.path)].find(hasUnsavedWork);
        return { ...recent, unsavedWork: work !== undefined && !(await lockHolder(work)) };
      }),
    );
  }

  /** The latest first. */
  async recoverable(): Promise<LeftProject[]> {
    const left: LeftProject[] = [];
    for (const id of await readdir(join(this.folder, 'unsaved')).catch(() => [])) {
      try {
        const folder = this.unsavedFolder(id);
        const manifest = (await lockHolder(folder)) ? undefined : WorkingFolder.peek(folder).found;
        if (!manifest) continue;
        const changed = (await stat(join(folder, MANIFEST))).mtime.toISOString();
        left.push({ id, name: nameOf(manifest.scenario), changed, runs: manifest.runs.length });
      } catch (error) {
        // A stray file, or work of a newer version, is not ours to offer.
        if (!(error instanceof InputError)) throw error;
      }
    }
    return left.sort((a, b) => b.changed.localeCompare(a.changed));
  }

  async recover(id: string): Promise<Project> {
    return untitledProject(this.unsavedFolder(id));
  }

  async discard(id: string): Promise<void> {
    await (await this.recover(id)).close({ discard: true });
  }

  private unsavedFolder(id: string): string {
    if (!/^[0-9a-f-]{36}$/.test(id)) throw InputError.at(id, 'There is no such unsaved project. Choose one listed.');
    return join(this.folder, 'unsaved', id);
  }

  private spareFolder(path: string): string {
    return join(this.folder, 'spare', createHash('sha256').update(path).digest('hex').slice(0, 32));
  }

  private async readRecents(): Promise<z.output<typeof recentsSchema>> {
    const bytes = await readFile(join(this.folder, 'recent.json')).catch(() => new Uint8Array());
    return recentsSchema.safeParse(decodeJson(bytes)).data ?? [];
  }

  /** The list is a convenience, so failing to write it does not fail the open or the save. */
  private async remember({ path, manifest }: Project): Promise<void> {
    const others = (await this.readRecents()).filter((recent) => recent.path !== path);
    const recents = [{ path, name: nameOf(manifest.scenario), opened: new Date().toISOString() }, ...others];
    await makeFolder(this.folder)
      .then(() => replaceFile(join(this.folder, 'recent.json'), jsonText(recents.slice(0, MAX_RECENTS))))
      .catch(() => undefined);
  }
}
