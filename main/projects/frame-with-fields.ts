import type { FrameRecord } from '../../shared/run/run';
import { holdsFields } from '../../shared/run/stored-fields';
import type { Project } from './project';

/** The frame at `index` or, if it holds only series, the latest before it that holds fields. Failing that, itself. */
export async function frameWithFields(project: Project, runId: string, index: number): Promise<FrameRecord> {
  const asked = await project.frame(runId, index);
  if (holdsFields(asked.frame)) return asked;
  for (let earlier = index - 1; earlier >= 0; earlier--) {
    const record = await project.frame(runId, earlier);
    if (holdsFields(record.frame)) return record;
  }
  return asked;
}
