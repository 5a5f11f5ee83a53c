import { temporal } from 'zundo';
import { create } from 'zustand';
import { InputError, type Problem } from '../../shared/core/errors';
import { modelOf } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import type { BaseScenario } from '../../shared/scenario/base';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { jsonSchemaOf } from '../../shared/scenario/json-schema';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import type { Model, Plan } from '../../shared/solvers/model';
import { type Place, rootPlace } from '../form/schema';
import { messageOf } from '../format';
import { useApp } from './app';

/** The scenario being edited. It may be wrong; `useChecked` says how, and keeps the last one that was right. */
export const useDraft = create(temporal<{ document: ScenarioDocument }>(() => ({ document: {} }), { limit: 500 }));

export interface Valid {
  readonly document: ScenarioDocument;
  readonly scenario: BaseScenario;
  readonly plan: Plan;
}

interface Checked {
  readonly model?: Model;
  readonly root?: Place;
  readonly reduced: boolean;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly good?: Valid;
}

export const useChecked = create<Checked>(() => ({ reduced: false, problems: [], warnings: [] }));

export const problemsOf = (error: unknown): readonly Problem[] =>
  error instanceof InputError ? error.problems : [{ path: '', message: messageOf(error) }];

export function recheck(): void {
  const { document } = useDraft.getState();
  let found: Partial<Checked> = {};
  try {
    const model = modelOf(document);
    found = { model, root: rootPlace(jsonSchemaOf(model), document) };
    const scenario = parseScenario(document);
    const plan = model.plan(scenario, useApp.getState().compute);
    const good = { document, scenario, plan };
    useChecked.setState({ ...found, good, reduced: hasReducedUnits(scenario), problems: [], warnings: plan.warnings });
  } catch (error) {
    useChecked.setState({ ...found, problems: problemsOf(error), warnings: [] });
  }
}

useDraft.subscribe(recheck);
useApp.subscribe((app, before) => app.compute !== before.compute && useChecked.getState().model && recheck());

/** Adds what laying out the geometry and the starting field revealed, unless the draft has moved on. */
export function addFindings(
  document: ScenarioDocument,
  problems: readonly Problem[],
  warnings: readonly Problem[],
): void {
  const { good } = useChecked.getState();
  if (document !== useDraft.getState().document || document !== good?.document) return;
  useChecked.setState({ problems, warnings: [...good.plan.warnings, ...warnings] });
}

export function edit(document: ScenarioDocument): void {
  useDraft.setState({ document });
}

/** For the later moves of a drag, so that one undo takes back the whole of it. */
export function amend(document: ScenarioDocument): void {
  const history = useDraft.temporal.getState();
  history.pause();
  edit(document);
  history.resume();
}

export function startDraft(document: ScenarioDocument): void {
  useChecked.setState({ model: undefined, root: undefined, good: undefined, reduced: hasReducedUnits(document) });
  edit(document);
  useDraft.temporal.getState().clear();
}
