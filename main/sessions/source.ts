import { existsSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import type { Assets } from '../../shared/core/assets';
import { InputError } from '../../shared/core/errors';
import { PROJECT_EXTENSION } from '../../shared/formats/project-manifest';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { examples } from '../../shared/scenario/examples';
import { closest } from '../../shared/scenario/spelling';
import { readAssets, readScenarioFile } from '../files/scenario-file';
import { readProject } from '../projects/open';
import { RUN_PROJECT } from './folder-run';

/** What the user named as the thing to run: a scenario file, a project or an example. */
export interface Source {
  /** A name for its results. */
  readonly stem: string;
  readonly document: ScenarioDocument;
  readonly projectPath?: string;
  assetsFor(document: ScenarioDocument): Promise<Assets>;
  /** Adds line numbers to an error about the scenario's keys. */
  locate(error: unknown): unknown;
}

/** The project that a name stands for, if it does: a project file, or a folder of results with one in it. */
export function projectPathOf(name: string): string | undefined {
  if (existsSync(join(name, RUN_PROJECT))) return join(name, RUN_PROJECT);
  return extname(name).toLowerCase() === PROJECT_EXTENSION ? name : undefined;
}

async function projectSource(projectPath: string, latestRun: boolean): Promise<Source> {
  const project = await readProject(projectPath);
  try {
    const run = latestRun ? project.manifest.runs.at(-1) : undefined;
    const known = await project.assets(run?.id);
    return {
      stem: basename(projectPath, extname(projectPath)),
      document: (run ?? project.manifest).scenario,
      projectPath,
      assetsFor: (document) => readAssets(document, ['.'], known),
      locate: (error) => error,
    };
  } finally {
    await project.close();
  }
}

/** With `latestRun`, a project gives the scenario of its latest run rather than the one being edited. */
export async function openSource(name: string, latestRun = false): Promise<Source> {
  const isFile = existsSync(name) && !statSync(name).isDirectory();
  const example = isFile ? undefined : examples.find(({ id }) => id === name.toLowerCase());
  if (example) {
    const { id: stem, document } = example;
    return { stem, document, assetsFor: (changed) => readAssets(changed, ['.']), locate: (error) => error };
  }
  const projectPath = projectPathOf(name);
  if (projectPath) return projectSource(projectPath, latestRun);
  if (!existsSync(name)) {
    const near = closest(
      basename(name, '.json'),
      examples.map(({ id }) => id),
    );
    const remedy = near ? `Did you mean the example "${near}"?` : 'Check the name; "mesogen examples" lists examples.';
    throw InputError.at(name, `There is no such file or example. ${remedy}`);
  }
  const { document, folder, locate } = await readScenarioFile(name);
  const stem = basename(name, extname(name));
  return { stem, document, assetsFor: (changed) => readAssets(changed, [folder, '.']), locate };
}
