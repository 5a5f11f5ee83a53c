import { InputError } from '../../shared/core/errors';
import type { CheckpointInfo } from '../../shared/formats/project-manifest';
import { parseScenario } from '../../shared/run/parse';
import type { Replay } from '../../shared/run/replay';
import { isAtOrBefore } from '../../shared/run/schedule';
import type { Project } from '../projects/project';

interface Around {
  /** The time of the frame. */
  readonly time: number;
  readonly at?: CheckpointInfo;
  readonly before?: CheckpointInfo;
}

/** The checkpoint that lies at a frame, and the last one before it. */
export async function checkpointsAround(project: Project, runId: string, frame: number): Promise<Around> {
  const { scenario, checkpoints, parent } = project.run(runId);
  const { time } = (await project.frame(runId, frame, [])).frame;
  const schedule = parseScenario(scenario).run;
  // A branch has no state earlier than the one that it began with, which may lie a little after its first frame.
  const isFirstOfBranch = parent !== undefined && frame === 0;
  const at = checkpoints.find(
    (one) => one.frame === frame && (isFirstOfBranch || isAtOrBefore(schedule, one.time, time)),
  );
  return { time, at, before: checkpoints.findLast((one) => one.frame < frame) };
}

export async function replayTo(project: Project, runId: string, frame: number): Promise<Replay> {
  const { scenario, parent, name } = project.run(runId);
  const { time, before } = await checkpointsAround(project, runId, frame);
  if (!before && parent) throw InputError.at(name, 'No checkpoint is left before this frame. Choose a later one.');
  return { document: scenario, time, resume: before && (await project.checkpoint(runId, before.id)) };
}
