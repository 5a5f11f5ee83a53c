import { InputError } from '../../core/errors';
import { csvRow } from '../../formats/csv';
import { modelOf } from '../../models/registry';
import type { KeyPath } from '../../scenario/document';
import { type ScenarioDocument, valueAt, withValue } from '../../scenario/document';
import { jsonSchemaOf, schemasAt } from '../../scenario/json-schema';
import { hasReducedUnits } from '../../scenario/reduced';
import { parseScenario, tidyDocument } from '../parse';
import { type Output, outputOf, outputsAmong, type SweepResults } from './result';
import { pathsNamed, type Sweep, type SweepPoint } from './sweep';

/** The orders taken where two levels cannot measure one, and the most that a measured one is trusted to be. */
const ASSUMED_ORDER = { grid: 2, step: 1 };
const ORDERS = { least: 0.5, most: 4 };
const STEP_REFINEMENT = ['numerics', 'stepRefinement'];

function isPlannable(document: ScenarioDocument): boolean {
  try {
    const scenario = parseScenario(document);
    modelOf(scenario).plan(scenario, { backend: 'cpu', precision: 'f32' });
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const timeStepPath = (scenario: object): KeyPath | undefined => pathsNamed({ ...scenario, changes: [] }, 'timeStep')[0];

/** An explicit scheme's own step may be unstable on a finer grid, unless it shrinks with the square of the spacing. */
function withStableStep(document: ScenarioDocument, factor: number): ScenarioDocument {
  const path = timeStepPath(document);
  if (!path || isPlannable(document)) return document;
  return withValue(document, path, Number(valueAt(parseScenario(document), path)) / factor ** 2);
}

/**
 * The same box with more cells. Where totals are over its volume, as always in SI, even a single cell is divided. Where
 * they are per unit length, a single cell marks a problem of fewer dimensions, and so it stays.
 */
export function finerGrids(document: ScenarioDocument, levels: number): SweepPoint[] {
  const scenario = parseScenario(document);
  const [cells, spacing] = ['grid.cells', 'grid.spacing'].map((key) => valueAt(scenario, key));
  if (cells === undefined) return [];
  const counts = [cells].flat().map(Number);
  const stays = (count: number): boolean =>
    count === 1 && hasReducedUnits(scenario) && !modelOf(scenario).totalsOverVolume;
  const factors = counts.every((count) => count % 2 === 0 || stays(count)) ? [1.5, 2] : [2, 3];
  return factors.slice(0, levels - 1).map((factor) => {
    const more = counts.map((count) => (stays(count) ? 1 : count * factor));
    const changed = withValue(
      withValue(document, 'grid.size', null),
      'grid.cells',
      Array.isArray(cells) ? more : more[0],
    );
    const finer = typeof spacing === 'number' ? withValue(changed, 'grid.spacing', spacing / factor) : changed;
    return { values: [factor, 1], document: withStableStep(finer, factor) };
  });
}

/** By `numerics.stepRefinement` where the model has it, and else by its `timeStep`. */
function shorterSteps(document: ScenarioDocument, levels: number): SweepPoint[] {
  const scenario = parseScenario(document);
  const planned = schemasAt(jsonSchemaOf(modelOf(scenario)), document, STEP_REFINEMENT).length > 0;
  const path = planned ? STEP_REFINEMENT : timeStepPath(scenario);
  if (!path) return [];
  const given = Number(valueAt(scenario, path) ?? 1);
  return [2, 4].slice(0, levels - 1).map((factor) => ({
    values: [1, factor],
    document: withValue(document, path, planned ? given * factor : given / factor),
  }));
}

/** A sweep of the scenario as given, on finer grids, and with shorter steps. Three levels also measure the order. */
export function planConvergence(scenario: ScenarioDocument, levels: 2 | 3 = 2): Sweep {
  const document = tidyDocument(scenario);
  const refined = [...shorterSteps(document, levels), ...finerGrids(document, levels)];
  if (refined.length === 0) {
    throw InputError.at('model', 'This model has no grid or time step to refine. Sweep its resolution instead.');
  }
  return {
    title: String(document.name ?? 'Untitled'),
    parameters: ['grid refinement', 'step refinement'].map((key) => ({ key, unit: '' })),
    points: [{ values: [1, 1], document }, ...refined],
  };
}

export interface ErrorEstimate {
  /** The value as given, less the value in the limit. */
  readonly error: number;
  /** Measured from three levels. Absent with two, and where they do not approach a limit steadily. */
  readonly order?: number;
}

/** Richardson's estimate from values at rising refinements, the first of which is 1. */
export function estimateError(
  levels: readonly { readonly factor: number; readonly value: number }[],
  assumedOrder: number,
): ErrorEstimate | undefined {
  if (levels.length < 2) return undefined;
  const [first, last] = [levels[0], levels[levels.length - 1]];
  const withOrder = (order: number): number => (first.value - last.value) / (1 - last.factor ** -order);
  if (levels.length === 2) return { error: withOrder(assumedOrder) };
  const middle = levels[1];
  const ratio = (first.value - middle.value) / (middle.value - last.value);
  const ratioAt = (order: number): number =>
    (1 - middle.factor ** -order) / (middle.factor ** -order - last.factor ** -order);
  let { least, most } = ORDERS;
  if (!(ratio > ratioAt(least) && ratio < ratioAt(most))) {
    const errors = [withOrder(assumedOrder), (first.value - middle.value) / (1 - middle.factor ** -assumedOrder)];
    return { error: Math.abs(errors[0]) > Math.abs(errors[1]) ? errors[0] : errors[1] };
  }
  while (most - least > 1e-9) {
    if (ratioAt((least + most) / 2) < ratio) least = (least + most) / 2;
    else most = (least + most) / 2;
  }
  return { error: withOrder(least), order: least };
}

/** An output of the scenario as given, with its errors. One is absent where the runs for it failed or are missing. */
export interface ConvergenceRow extends Output {
  readonly grid?: ErrorEstimate;
  readonly step?: ErrorEstimate;
  /** The sum of the sizes of the two, once all the runs have finished. */
  readonly error?: number;
}

export function convergenceReport({ points }: Sweep, results: SweepResults): ConvergenceRow[] {
  return outputsAmong(results.slice(0, 1)).map((output) => {
    const values = points.map((_, point) => outputOf(results[point], output.name));
    const along = (axis: number, order: number): ErrorEstimate | undefined => {
      const levels = points.flatMap(({ values: factors }, point) => {
        const value = values[point];
        return value !== undefined && factors[1 - axis] === 1 ? [{ factor: Number(factors[axis]), value }] : [];
      });
      return estimateError(levels, order);
    };
    const [grid, step] = [along(0, ASSUMED_ORDER.grid), along(1, ASSUMED_ORDER.step)];
    const error = values.includes(undefined) ? undefined : Math.abs(grid?.error ?? 0) + Math.abs(step?.error ?? 0);
    return { ...output, grid, step, error };
  });
}

export function convergenceCsv(report: readonly ConvergenceRow[]): string {
  const header = ['output', 'unit', 'value', 'error', 'gridError', 'gridOrder', 'stepError', 'stepOrder'];
  const rows = report.map(({ name, unit, value, error, grid, step }) =>
    csvRow([name, unit, value, error, grid?.error, grid?.order, step?.error, step?.order]),
  );
  return csvRow(header) + rows.join('');
}
