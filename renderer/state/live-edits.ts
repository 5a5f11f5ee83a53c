import type { Json } from '../../shared/core/frame';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { type ScenarioDocument, withValue, withValues } from '../../shared/scenario/document';
import { isFixed, isLabel } from '../../shared/scenario/fixed-keys';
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
  const entries = Object.entries(edits).filter(([key]) => !isLabel(key));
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
 * Judges a saved draft against its run. The run's `changes` beyond the draft's own are edits that it has taken up
 * already. Its `run` block is its own, since it may have been extended.
 */
export function judgeSavedDraft({ scenario, status }: RunInfo, draft: ScenarioDocument): Verdict {
  let standing = scenario;
  for (const taken of asList(scenario.changes).slice(asList(draft.changes).length)) {
    standing = withValues(standing, asRecord(asRecord(taken).set));
  }
  standing = withValue(withValue(standing, 'changes', draft.changes), 'run', draft.run);
  return judge(difference(standing, draft), status !== 'finished');
}
