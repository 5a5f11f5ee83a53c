import { outlastingLostGpu } from '../../shared/compute/lost-gpu';
import type { Platform } from '../../shared/compute/platform';
import { type DeviceLostError, formatProblem, InputError, type Problem, RunError } from '../../shared/core/errors';
import { type DriveOptions, drive } from '../../shared/run/drive';
import { Run } from '../../shared/run/run';
import type { Session } from './session';

export interface RunHereOptions extends Pick<DriveOptions, 'signal' | 'onProgress' | 'checkpointSeconds'> {
  readonly platform: Platform;
  /** The simulation exists and has not yet stepped. */
  readonly onOpen?: (run: Run) => void;
  /** Each warning once, when it arises. */
  readonly onWarning?: (warning: Problem) => void;
  /** The GPU went away, and the run is about to go on from its last checkpoint. */
  readonly onDeviceLost?: (error: DeviceLostError) => void;
  readonly onNote?: (text: string) => void;
}

async function runStretch(session: Session, runId: string, options: RunHereOptions): Promise<'finished' | 'paused'> {
  const { document, compute, assets, resume, ticket } = await session.begin(runId);
  const recorder = session.recorder(ticket);
  let run: Run | undefined;
  try {
    const open = await Run.open(document, { platform: options.platform, compute, assets }, resume);
    run = open;
    options.onOpen?.(open);
    if (open.device.fallback) options.onNote?.(open.device.fallback);
    let recorded = '';
    const warned = new Set<string>();
    // A start adds warnings, and a change of parameters may bring other step sizes.
    const recordPlan = async (): Promise<void> => {
      const { figures, warnings } = open.plan;
      if (JSON.stringify([figures, warnings]) === recorded) return;
      recorded = JSON.stringify([figures, warnings]);
      for (const warning of warnings) if (!warned.has(formatProblem(warning))) options.onWarning?.(warning);
      for (const warning of warnings) warned.add(formatProblem(warning));
      await recorder.started(open.device, { figures, warnings });
    };
    await recordPlan();
    const outcome = await drive(open, {
      ...options,
      atFrame: recordPlan,
      store: (record) => recorder.addFrame(record),
      onCheckpoint: (point) => recorder.addCheckpoint(point),
    });
    const status = outcome === 'finished' ? outcome : 'paused';
    await recorder.end({ status });
    return status;
  } catch (error) {
    const ownFault = error instanceof RunError || error instanceof InputError;
    // If this cannot be written either, the first error is still the one to report.
    await recorder
      .end(ownFault ? { status: 'failed', error: error.message } : { status: 'interrupted' })
      .catch(() => {});
    throw error;
  } finally {
    run?.dispose();
  }
}

/** Computes a run in this process, from its last checkpoint to its end or until the signal fires. */
export async function runHere(
  session: Session,
  runId: string,
  options: RunHereOptions,
): Promise<'finished' | 'paused'> {
  return outlastingLostGpu(
    options.platform,
    session.project.run(runId).compute,
    (platform) => runStretch(session, runId, { ...options, platform }),
    options.onDeviceLost,
  );
}
