import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ComputeOptions } from '../../shared/compute/platform';
import type { Assets } from '../../shared/core/assets';
import { InputError } from '../../shared/core/errors';
import { tidyDocument } from '../../shared/run/parse';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { makeFolder } from '../files/write';
import { createProject, openProject } from '../projects/open';
import type { Project } from '../projects/project';
import { continueRun } from './continuation';
import { type Summary, writeOutputs } from './outputs';
import { type RunHereOptions, runHere } from './run-here';
import { checkRunnable, Session } from './session';

export const RUN_PROJECT = 'run.mesogen';

export interface FolderRun extends RunHereOptions {
  readonly document: ScenarioDocument;
  readonly assets: Assets;
  /** What is left out is as the resumed run had it, or else the default. */
  readonly compute: Partial<ComputeOptions>;
  /** The project that records the run. The other outputs go beside it. */
  readonly projectPath: string;
  /** Go on with the project's latest run, if it has one, instead of adding a run. */
  readonly resume?: boolean;
  /** A run that is stopped leaves only its checkpoint in the working folder, for want of time to write more. */
  readonly stopsQuickly?: boolean;
}

export interface FolderResult {
  readonly status: 'finished' | 'paused';
  /** Missing if the run was stopped before its first frame. */
  readonly summary?: Summary;
}

function computeFor(asked: Partial<ComputeOptions>, earlier?: ComputeOptions): ComputeOptions {
  const { backend = 'auto', threads } = asked;
  return {
    backend,
    precision: asked.precision ?? (backend === 'gpu' ? undefined : earlier?.precision) ?? 'f32',
    threads,
  };
}

async function queueRun(session: Session, { document, assets, compute, resume, onNote }: FolderRun): Promise<string> {
  const { project } = session;
  const latest = project.manifest.runs.at(-1);
  await project.addAssets(assets);
  if (resume && latest) {
    const { run, note } = await continueRun(session, latest, document, computeFor(compute, latest.compute));
    onNote?.(note);
    return run.id;
  }
  const { id } = await session.enqueue({ scenario: document, compute: computeFor(compute) });
  await project.edit({ scenario: tidyDocument(document) });
  if (latest) onNote?.(`${project.path} keeps its earlier runs; this is run ${id}.`);
  return id;
}

async function saveResults(project: Project, runId: string, folder: string): Promise<Summary | undefined> {
  const hasFrames = project.manifest.runs.some(({ id, frames }) => id === runId && frames > 0);
  const summary = hasFrames ? await writeOutputs(project, runId, folder) : undefined;
  if (project.dirty) await project.save();
  return summary;
}

async function runAndSave(session: Session, runId: string, request: FolderRun): Promise<FolderResult> {
  const { project } = session;
  const folder = dirname(request.projectPath);
  let status: FolderResult['status'] = 'finished';
  try {
    if (project.run(runId).status !== 'finished') status = await runHere(session, runId, request);
  } catch (error) {
    if (error instanceof InputError && project.run(runId).frames === 0) await session.remove(runId);
    // If these cannot be written, the working folder still has everything, and the first error is the one to report.
    const kept = await saveResults(project, runId, folder).catch(() => undefined);
    if (kept) request.onNote?.(`The last good frame, at t = ${Number(kept.time.toPrecision(6))}, is in ${folder}.`);
    throw error;
  }
  if (status === 'paused' && request.stopsQuickly) return { status };
  return { status, summary: await saveResults(project, runId, folder) };
}

/** Runs a scenario into a folder. However the run ends, the outputs hold its last good frame. */
export async function runIntoFolder(request: FolderRun): Promise<FolderResult> {
  const { document, projectPath } = request;
  checkRunnable(document, computeFor(request.compute));
  await makeFolder(dirname(projectPath));
  const project = await (existsSync(projectPath) ? openProject(projectPath) : createProject(projectPath, document));
  try {
    for (const { path, message } of project.opening.warnings) request.onNote?.(`${path}: ${message}`);
    const session = new Session(project);
    return await runAndSave(session, await queueRun(session, request), request);
  } finally {
    await project.close();
  }
}
