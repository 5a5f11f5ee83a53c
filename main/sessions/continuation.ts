import type { ComputeOptions } from '../../shared/compute/platform';
import { InputError } from '../../shared/core/errors';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { parseScenario } from '../../shared/run/parse';
import { meaningOf, type ScenarioDocument } from '../../shared/scenario/document';
import { isFixed, isLabel } from '../../shared/scenario/fixed-keys';
import type { Session } from './session';

/** The top-level keys in which two documents mean different things. */
function differences(a: ScenarioDocument, b: ScenarioDocument): string[] {
  const [one, other] = [a, b].map((document) => new Map(Object.entries(parseScenario(document))));
  const keys = new Set([...one.keys(), ...other.keys()]);
  return [...keys].filter((key) => !isLabel(key) && meaningOf(one.get(key)) !== meaningOf(other.get(key)));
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
  const checkpoint = run.checkpoints.at(-1);
  if (changed.length === 0 && run.status === 'finished') return { run, note: `${run.name} is already finished.` };
  if (changed.every((key) => key === 'run')) {
    if (changed.length > 0) await session.reschedule(run.id, parseScenario(scenario).run);
    await session.resume(run.id, compute);
    const from = checkpoint ? `its checkpoint at t = ${Number(checkpoint.time.toPrecision(6))}` : 'the start';
    return { run: session.project.run(run.id), note: `${run.name} goes on from ${from}.` };
  }
  if (!checkpoint) return { run: await session.enqueue({ scenario, compute }), note: 'There is no checkpoint yet.' };
  const fixed = changed.find((key) => isFixed(key, 'branch'));
  if (fixed) throw InputError.at(fixed, 'This differs from the run to be resumed. Restore it, or start a new run.');
  const branch = await session.branch(run.id, checkpoint.id, { scenario, compute });
  return {
    run: branch,
    note: `The scenario differs in ${changed.join(', ')}, so run ${branch.id} branches from ${run.name}.`,
  };
}
