import type { Json } from '../../shared/core/frame';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { type ScenarioDocument, withValue, withValues } from '../../shared/scenario/document';
import { isFixed, isLabel, isOptical } from '../../shared/scenario/fixed-keys';
import { asList, asRecord } from '../form/schema';
import { difference } from './difference';
import type { Valid } from './scenario';

/** New values by their keys. */
export type Change = Readonly<Record<string, Json>>;

/** What the edits in the panels mean for the run on show. */
export type Verdict =
  /** Nothing that the run depends on differs. */
  | { readonly kind: 'same' }
  /** The run can go on with this change. */
  | { readonly kind: 'change'; readonly change: Change }
  /** They describe another run. */
  | { readonly kind: 'another' };

function judge(edits: Change, canGoOn: boolean): Verdict {
  const entries = Object.entries(edits).filter(([key]) => !isLabel(key) && !isOptical(key));
  if (entries.length === 0) return { kind: 'same' };
  if (!canGoOn || entries.some(([key]) => isFixed(key, 'edit'))) return { kind: 'another' };
  return { kind: 'change', change: Object.fromEntries(entries) };
}

/** Judges the draft against the one that the run last took up. */
export function judgeEdit(taken: Valid, draft: Valid, unfinished: boolean): Verdict {
  const sameGrid = JSON.stringify(taken.plan.grid) === JSON.stringify(draft.plan.grid);
  return judge(difference(taken.document, draft.document), unfinished && sameGrid);
}

/**
 * A run's scenario as the panels would hold it. Its `changes` beyond the draft's own are edits that it took up on the
 * way; those made before `time` are put in their places.
 */
export function standingScenario(
  scenario: ScenarioDocument,
  draft: ScenarioDocument,
  time = Infinity,
): ScenarioDocument {
  const changes = asList(scenario.changes);
  const own = asList(draft.changes);
  if (JSON.stringify(changes.slice(0, own.length)) !== JSON.stringify(own)) return scenario;
  const taken = changes.slice(own.length).map(asRecord);
  // An edit's time is a plain number. A change that was typed with a unit is part of the scenario itself.
  if (taken.some(({ at }) => typeof at !== 'number')) return scenario;
  const acted = taken.filter(({ at }) => Number(at) < time * (1 - 1e-9));
  return withValue(
    acted.reduce((standing, { set }) => withValues(standing, asRecord(set)), scenario),
    'changes',
    draft.changes,
  );
}

/** Judges a saved draft against its run, whose `run` block is its own, since it may have been extended. */
export function judgeSavedDraft({ scenario, status }: RunInfo, draft: ScenarioDocument): Verdict {
  const standing = withValue(standingScenario(scenario, draft), 'run', draft.run);
  return judge(difference(standing, draft), status !== 'finished');
}

/** A run's scenario with the optical constants of the draft, which can be tried on frames that are computed already. */
export function withOpticsOf(draft: ScenarioDocument | undefined, scenario: ScenarioDocument): ScenarioDocument {
  if (!draft || draft.model !== scenario.model) return scenario;
  const tried = Object.entries(difference(standingScenario(scenario, draft), draft)).filter(([key]) => isOptical(key));
  if (tried.length === 0) return scenario;
  const set = Object.fromEntries(tried);
  const changes = asList(scenario.changes)
    .map(asRecord)
    .map((change) => ({ ...change, set: { ...asRecord(change.set), ...set } }));
  return withValues(scenario, { ...set, changes });
}
