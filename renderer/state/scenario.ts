import { temporal } from 'zundo';
import { create, useStore } from 'zustand';
import { InputError, type Problem } from '../../shared/core/errors';
import { modelOf } from '../../shared/models/registry';
import { doubtsAbout } from '../../shared/run/doubts/index';
import { type Forecast, forecast } from '../../shared/run/forecast';
import { parseScenario } from '../../shared/run/parse';
import type { BaseScenario } from '../../shared/scenario/base';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { jsonSchemaOf } from '../../shared/scenario/json-schema';
import type { IdleKeys } from '../../shared/scenario/no-effect';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import type { Model, Plan } from '../../shared/solvers/model';
import { type Place, rootPlace } from '../form/schema';
import { messageOf } from '../format';
import { SOLVER_CORES } from '../worker/cores';
import { useApp } from './app';
import type { ReadonlyStore } from './store';

interface Draft {
  readonly document: ScenarioDocument;
}

const draft = create(temporal<Draft>(() => ({ document: {} }), { limit: 500 }));
/** The scenario being edited. It may be wrong; `useChecked` says how, and keeps the last one that was right. */
export const useDraft: ReadonlyStore<Draft> = draft;

export interface Valid {
  readonly document: ScenarioDocument;
  readonly scenario: BaseScenario;
  readonly plan: Plan;
  /** The keys that the model ignores in this scenario. */
  readonly idle: readonly IdleKeys[];
  readonly forecast: Forecast;
}

interface Checked {
  readonly model?: Model;
  readonly root?: Place;
  readonly reduced: boolean;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly good?: Valid;
}

const checked = create<Checked>(() => ({ reduced: false, problems: [], warnings: [] }));
export const useChecked: ReadonlyStore<Checked> = checked;

export const problemsOf = (error: unknown): readonly Problem[] =>
  error instanceof InputError ? error.problems : [{ path: '', message: messageOf(error) }];

export function recheck(): void {
  const { document } = draft.getState();
  let found: Partial<Checked> = {};
  try {
    const model = modelOf(document);
    found = { model, root: rootPlace(jsonSchemaOf(model), document) };
    const scenario = parseScenario(document);
    const planned = model.plan(scenario, useApp.getState().compute);
    const plan = { ...planned, warnings: [...doubtsAbout(document, planned.grid), ...planned.warnings] };
    const { threads = SOLVER_CORES, precision, backend } = useApp.getState().compute;
    const expected = forecast(scenario, plan, { threads, precision, onGpu: backend === 'gpu' });
    const good = { document, idle: model.idleKeys?.(scenario) ?? [], scenario, plan, forecast: expected };
    const warnings = [...plan.warnings, ...expected.warnings];
    checked.setState({ ...found, good, reduced: hasReducedUnits(scenario), problems: [], warnings });
  } catch (error) {
    checked.setState({ ...found, problems: problemsOf(error), warnings: [] });
  }
}

/** Adds what laying out the geometry and the starting field revealed, unless the draft has moved on. */
export function addFindings(
  document: ScenarioDocument,
  problems: readonly Problem[],
  warnings: readonly Problem[],
): void {
  const { good } = checked.getState();
  if (document !== draft.getState().document || document !== good?.document) return;
  checked.setState({ problems, warnings: [...good.plan.warnings, ...good.forecast.warnings, ...warnings] });
}

export function edit(document: ScenarioDocument): void {
  draft.setState({ document });
}

/** For the later moves of a drag, so that one undo takes back the whole of it. */
export function amend(document: ScenarioDocument): void {
  const history = draft.temporal.getState();
  history.pause();
  edit(document);
  history.resume();
}

export function startDraft(document: ScenarioDocument): void {
  checked.setState({ model: undefined, root: undefined, good: undefined, reduced: hasReducedUnits(document) });
  edit(document);
  draft.temporal.getState().clear();
}

export const undo = (): void => draft.temporal.getState().undo();
export const redo = (): void => draft.temporal.getState().redo();

export function useHistory(): { readonly canUndo: boolean; readonly canRedo: boolean } {
  const { pastStates, futureStates } = useStore(draft.temporal);
  return { canUndo: pastStates.length > 0, canRedo: futureStates.length > 0 };
}
