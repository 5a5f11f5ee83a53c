import type { ComputeOptions } from '../../shared/compute/platform';
import { InputError } from '../../shared/core/errors';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { branchPoints } from '../../shared/formats/project-manifest';
import { parseScenario, tidyDocument } from '../../shared/run/parse';
import { meaningOf, type ScenarioDocument } from '../../shared/scenario/document';
import { isFixed, isLabel } from '../../shared/scenario/fixed-keys';
import type { Session } from './session';

/** The top-level keys in which two documents mean different things. */
function differences(a: ScenarioDocument, b: ScenarioDocument): string[] {
  const [one, other] = [a, b].map((document) => new Map(Object.entries(parseScenario(document))));
  const keys = new Set([...one.keys(), ...other.keys()]);
  return [...keys].filter((key) => !isLabel(key) && meaningOf(one.get(key)) !== meaningOf(other.get(key)));
}

export const NO_CHECKPOINT = 'There is no checkpoint to resume, so the run starts from t = 0.';

function describeResume({ name, checkpoints }: RunInfo): string {
  const last = checkpoints.at(-1);
  if (!last) return NO_CHECKPOINT;
  if (last.frame < 0 && last.time === 0) return `${name} goes on from its checkpoint in the relaxation before t = 0.`;
  return `${name} goes on from its checkpoint at t = ${Number(last.time.toPrecision(6))}.`;
}

export interface Continuation {
  readonly run: RunInfo;
  /** What was done, for the user. */
  readonly note: string;
}

/** Queues whatever takes a stored run on under `document`: the run itself, lengthened if need be, or a branch of it. */
export async function continueRun(
  session: Session,
  run: RunInfo,
  scenario: ScenarioDocument,
  compute: ComputeOptions,
): Promise<Continuation> {
  const changed = differences(run.scenario, scenario);
  if (changed.length === 0 && run.status === 'finished') return { run, note: `${run.name} is already finished.` };
  if (changed.every((key) => key === 'run')) {
    if (changed.length > 0) await session.reschedule(run.id, parseScenario(scenario).run, tidyDocument(scenario).run);
    await session.resume(run.id, compute);
    return { run: session.project.run(run.id), note: describeResume(run) };
  }
  const checkpoint = branchPoints(run).at(-1);
  if (!checkpoint) return { run: await session.enqueue({ scenario, compute }), note: NO_CHECKPOINT };
  const fixed = changed.find((key) => isFixed(key, 'branch'));
  if (fixed) throw InputError.at(fixed, 'This differs from the run to be resumed. Restore it, or start a new run.');
  const branch = await session.branch(run.id, checkpoint.id, { scenario, compute });
  return {
    run: branch,
    note: `The scenario differs in ${changed.join(', ')}, so run ${branch.id} branches from ${run.name}.`,
  };
}
