import { join } from 'node:path';
import type { Platform } from '../../shared/compute/platform';
import type { RunProgress } from '../../shared/run/run';
import { failedPoint, finishedPoint, type PointResult, type SweepResults } from '../../shared/run/sweeps/result';
import { DamagedProjectError, ProjectInUseError } from '../projects/errors';
import { readProject } from '../projects/open';
import { RUN_PROJECT, runIntoFolder } from '../sessions/folder-run';
import type { SweepFolder } from './folder';

export interface PointOptions {
  readonly platform: Platform;
  readonly threads?: number;
  readonly checkpointSeconds?: number;
  /** Stops the point that is running at a checkpoint, from which it goes on next time. */
  readonly signal?: AbortSignal;
  /** A point that is stopped writes its checkpoint and nothing more. */
  readonly stopsQuickly?: boolean;
  readonly onProgress?: (point: number, progress: RunProgress) => void;
  readonly onNote?: (text: string) => void;
}

async function computePoint(
  folder: SweepFolder,
  point: number,
  options: PointOptions,
): Promise<PointResult | undefined> {
  const { document } = folder.sweep.points[point];
  const projectPath = join(folder.pointFolder(point), RUN_PROJECT);
  const { status } = await runIntoFolder({
    ...options,
    document,
    assets: await folder.assets(point),
    compute: { ...folder.definition.compute, threads: options.threads },
    projectPath,
    resume: true,
    onProgress: (progress) => options.onProgress?.(point, progress),
  });
  if (status !== 'finished') return undefined;
  const project = await readProject(projectPath);
  try {
    const { id, frames } = project.run();
    return finishedPoint(document, await project.frame(id, frames - 1));
  } finally {
    await project.close();
  }
}

/** Runs one point in its own folder, from its last checkpoint, and keeps the result. Undefined if it was stopped. */
export async function runPoint(
  folder: SweepFolder,
  point: number,
  options: PointOptions,
): Promise<PointResult | undefined> {
  const result = await computePoint(folder, point, options).catch((error) => {
    if (error instanceof ProjectInUseError) throw error;
    if (!(error instanceof DamagedProjectError)) return failedPoint(error);
    return {
      status: 'failed' as const,
      error: `Its project is damaged. Remove ${folder.pointFolder(point)} to run it anew.`,
    };
  });
  if (result) await folder.keep(point, result);
  return result;
}

export interface SweepOptions extends PointOptions {
  readonly onResult?: (point: number, result: PointResult) => void;
}

/** Runs the missing points in turn. One that another program is running is left to it, so several can share a sweep. */
export async function runMissing(folder: SweepFolder, options: SweepOptions): Promise<SweepResults> {
  for (const point of await folder.missing()) {
    if (options.signal?.aborted) break;
    if (await folder.result(point)) continue;
    try {
      const result = await runPoint(folder, point, options);
      if (result) options.onResult?.(point, result);
    } catch (error) {
      if (!(error instanceof ProjectInUseError)) throw error;
    }
  }
  return folder.results();
}
