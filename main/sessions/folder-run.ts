import { existsSync } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { ComputeOptions } from '../../shared/compute/platform';
import type { Assets } from '../../shared/core/assets';
import { formatProblem, InputError } from '../../shared/core/errors';
import { tidyDocument } from '../../shared/run/parse';
import type { Run } from '../../shared/run/run';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { makeFolder } from '../files/write';
import { createProject, openProject, readProject } from '../projects/open';
import type { Project } from '../projects/project';
import { canonicalPath } from '../projects/store';
import { describeStrayWork } from '../projects/stray-work';
import { continueRun, NO_CHECKPOINT } from './continuation';
import { type OutputOptions, type Summary, writeOutputs } from './outputs';
import { type RunHereOptions, runHere } from './run-here';
import { checkRunnable, Session } from './session';

export const RUN_PROJECT = 'run.mesogen';

export interface FolderRun extends RunHereOptions, Pick<OutputOptions, 'rasterise'> {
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
  /** The project to resume, if it lies elsewhere and is to stay as it is. */
  readonly copyOf?: string;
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
  if (resume) onNote?.(NO_CHECKPOINT);
  if (latest) onNote?.(`${project.path} keeps its earlier runs; this is run ${id}.`);
  return id;
}

async function saveResults(project: Project, runId: string, request: FolderRun): Promise<Summary | undefined> {
  const hasFrames = project.manifest.runs.some(({ id, frames }) => id === runId && frames > 0);
  const save = async (): Promise<void> => {
    if (project.dirty) await project.save();
  };
  if (!hasFrames) return save().then(() => undefined);
  return writeOutputs(project, runId, dirname(request.projectPath), { rasterise: request.rasterise, meanwhile: save });
}

/** Input that is turned down before anything has been computed. */
class Refusal extends Error {}

async function runAndSave(project: Project, request: FolderRun): Promise<FolderResult> {
  const session = new Session(project);
  const folder = dirname(request.projectPath);
  let status: FolderResult['status'] = 'finished';
  let runId: string | undefined;
  let opened = false;
  const onOpen = (run: Run): void => {
    opened = true;
    request.onOpen?.(run);
  };
  try {
    runId = await queueRun(session, request);
    if (project.run(runId).status !== 'finished') status = await runHere(session, runId, { ...request, onOpen });
  } catch (error) {
    const computed = opened && project.run(runId).frames > 0;
    if (error instanceof InputError && !computed) throw new Refusal(error.message, { cause: error });
    // If these cannot be written, the working folder still has everything, and the first error is the one to report.
    const kept = runId && (await saveResults(project, runId, request).catch(() => undefined));
    if (kept) request.onNote?.(`The last good frame, at t = ${Number(kept.time.toPrecision(6))}, is in ${folder}.`);
    throw error;
  }
  if (status === 'paused' && request.stopsQuickly) return { status };
  return { status, summary: await saveResults(project, runId, request) };
}

async function copyProject(from: string, to: string): Promise<void> {
  const project = await readProject(from);
  await project.save(to).finally(() => project.close());
}

/**
 * Runs a scenario into a folder. However the run ends, the outputs hold its last good frame. A request that is refused
 * leaves the project and the outputs as they were.
 */
export async function runIntoFolder(request: FolderRun): Promise<FolderResult> {
  const { document, projectPath, copyOf, resume, onNote } = request;
  checkRunnable(document, computeFor(request.compute));
  const folder = dirname(projectPath);
  const hadFolder = existsSync(folder);
  const hadProject = existsSync(projectPath);
  const copying = copyOf !== undefined && (await canonicalPath(copyOf)) !== (await canonicalPath(projectPath));
  if (copying && hadProject) {
    throw InputError.at(projectPath, 'This exists already. Resume it instead, or choose another --out.');
  }
  if (resume) for (const text of await describeStrayWork(copyOf ?? projectPath)) onNote?.(text);
  await makeFolder(folder);
  if (copying) await copyProject(copyOf, projectPath);
  const project = await (hadProject || copying ? openProject(projectPath) : createProject(projectPath, document));
  const before = project.manifest;
  try {
    for (const warning of project.opening.warnings) onNote?.(formatProblem(warning));
    return await runAndSave(project, request);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await project.update(() => ({ manifest: before, prune: 'all' }));
    await project.close({ discard: !project.opening.recovered });
    if (!hadProject) await rm(projectPath, { force: true });
    if (!hadFolder) await rmdir(folder).catch(() => undefined);
    throw error.cause;
  } finally {
    await project.close();
  }
}
