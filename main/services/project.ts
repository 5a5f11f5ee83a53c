import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import type { Assets } from '../../shared/core/assets';
import { formatProblem, InputError } from '../../shared/core/errors';
import type { ProjectInfo } from '../../shared/host/calls';
import { referencedFiles, tidyDocument } from '../../shared/run/parse';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { readDataFile } from '../files/field-file';
import { readScenarioFile } from '../files/scenario-file';
import { DamagedProjectError } from '../projects/errors';
import type { Project } from '../projects/project';
import { describeIntact, salvageProject } from '../projects/salvage';
import { canonicalPath } from '../projects/store';
import type { HandlersOf } from './dispatch';
import { hasExtension, liesInside } from './served-folder';
import type { Context } from './services';

function describe({ path, dirty, manifest }: Project, warnings: readonly string[] = []): ProjectInfo {
  const { scenario, view, notes, runs } = manifest;
  return { path, unsaved: dirty, document: scenario, view, notes, runs, warnings };
}

/** Under `serve`, a scenario may name only files inside the served folder. Any other is left for the user to choose. */
async function assetsBeside(
  { desktop: { files } }: Context,
  document: ScenarioDocument,
  folder: string,
): Promise<Assets> {
  const assets = new Map<string, Uint8Array>();
  for (const name of referencedFiles(document)) {
    const path = [name, name.replaceAll('\\', '/')].map((spelling) => resolve(folder, spelling)).find(existsSync);
    if (path && (!('folder' in files) || (await liesInside(files.folder, path))))
      assets.set(name, await readDataFile(path));
  }
  return assets;
}

function freeName(wanted: string, bytes: Uint8Array, taken: Assets): string {
  const extension = extname(wanted);
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? wanted : `${wanted.slice(0, wanted.length - extension.length)} ${copy}${extension}`;
    const held = taken.get(name);
    if (!held || Buffer.compare(held, bytes) === 0) return name;
  }
}

export function projectHandlers(context: Context): HandlersOf<'project'> {
  const { workspace, grants, open } = context;

  async function adopt(project: Project, notes: readonly string[] = []): Promise<ProjectInfo> {
    try {
      tidyDocument(project.manifest.scenario);
    } catch (error) {
      await project.close();
      throw error;
    }
    await open.replace(project);
    const { recovered, warnings } = project.opening;
    return describe(project, [
      ...(recovered ? ['Work that was never saved has been recovered.'] : []),
      ...warnings.map(formatProblem),
      ...notes,
    ]);
  }

  async function openScenario(path: string): Promise<ProjectInfo> {
    const { document: written, folder, locate } = await readScenarioFile(path);
    let document: ScenarioDocument;
    try {
      document = tidyDocument(written);
    } catch (error) {
      throw locate(error);
    }
    const assets = await assetsBeside(context, document, folder);
    const project = await workspace.create(document);
    await project.addAssets(assets);
    return adopt(project);
  }

  return {
    'project.current': () => open.project && describe(open.project),
    'project.create': async ({ document }) => adopt(await workspace.create(tidyDocument(document))),

    async 'project.open'({ ticket }) {
      const path = grants.pathOf(ticket, 'open');
      if (!hasExtension(path, ['mesogen'])) return openScenario(path);
      if (open.project?.path === (await canonicalPath(path))) await open.replace(undefined);
      try {
        return await adopt(await workspace.open(path));
      } catch (error) {
        if (error instanceof DamagedProjectError)
          return { damage: `The project is damaged: ${error.damage}. ${describeIntact(path)}` };
        throw error;
      }
    },

    async 'project.salvage'({ ticket, target }) {
      const [from, to] = [grants.pathOf(ticket, 'open'), grants.pathOf(target, 'save')];
      if (from === to) throw InputError.at(to, 'This is the damaged file itself. Choose another name.');
      await salvageProject(from, to);
      return adopt(await workspace.open(to));
    },

    'project.recover': async ({ id }) => adopt(await workspace.recover(id)),
    'project.discard': ({ id }) => workspace.discard(id),
    'project.update': ({ document, view, notes, viewIsWork }) =>
      open.session.project.edit({ scenario: document, view, notes }, viewIsWork),

    async 'project.save'({ ticket }) {
      const { project } = open.session;
      await workspace.save(project, ticket && grants.pathOf(ticket, 'save'));
      return describe(project);
    },

    'project.close': () => open.replace(undefined),

    async 'project.addAsset'({ name: wanted, bytes }) {
      const { project } = open.session;
      const name = freeName(wanted, bytes, await project.assets());
      await project.addAssets(new Map([[name, bytes]]));
      return name;
    },

    'project.assets': async ({ names }) =>
      [...(await open.session.project.assets())].filter(([name]) => names.includes(name)),
  };
}
