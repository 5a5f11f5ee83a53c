import { InputError } from '../../core/errors';
import type { Json } from '../../core/frame';
import { modelOf } from '../../models/registry';
import { type KeyPath, type ScenarioDocument, valueAt, withValue } from '../../scenario/document';
import { jsonSchemaOf, schemasAt } from '../../scenario/json-schema';
import { unitFactor } from '../../scenario/units';
import { parseScenario } from '../parse';
import { type Parameter, targetOf, withDefaultLists } from '../sweeps/sweep';

/** A scenario value that the fit adjusts. */
export interface FitParameter extends Parameter {
  readonly path: KeyPath;
  /** SI, and never zero. */
  readonly start: number;
  /** Whether it cannot change its sign, and so moves by factors. */
  readonly positive: boolean;
}

/** The values as the search sees them: the logarithm of a positive one over its start, or else its change over its start. */
export type Point = readonly number[];

export const valueOfParameter = ({ start, positive }: FitParameter, place: number): number =>
  start * (positive ? Math.exp(place) : 1 + place);

/** The move that changes a value by about its own size. A value near zero keeps a share of its start's size. */
export const strideOf = ({ positive }: FitParameter, place: number): number =>
  positive ? 1 : Math.max(0.25, Math.abs(1 + place));

/** A value as a user would write it, to so many digits. */
export function writtenValue({ unit }: Parameter, value: number, digits: number): Json {
  const number = Number((value / unitFactor(unit)).toPrecision(digits));
  return unit === '' ? number : `${number} ${unit}`;
}

export function withParameters(
  document: ScenarioDocument,
  parameters: readonly FitParameter[],
  point: Point,
  digits = 10,
): ScenarioDocument {
  return parameters.reduce(
    (changed, parameter, at) =>
      withValue(changed, parameter.path, writtenValue(parameter, valueOfParameter(parameter, point[at]), digits)),
    document,
  );
}

/** Whether a fit may adjust this key. It needs the run's schedule for itself. */
export const isAdjustable = (key: string): boolean => !/^(run|numerics|version)\b|^grid\.cells|\bseeds?$/.test(key);

/** Gives the parameter, and the document with its starting value written out. */
export function parameterOf(
  given: ScenarioDocument,
  typed: string,
  typedStart?: Json,
): { parameter: FitParameter; document: ScenarioDocument } {
  const {
    key,
    unit,
    paths: [path],
  } = targetOf(given, typed);
  const listed = withDefaultLists(given, path);
  const document = typedStart === undefined ? listed : withValue(listed, path, typedStart);
  const schemas = schemasAt(jsonSchemaOf(modelOf(document)), document, path);
  // For a misspelt key this throws, with the nearest one.
  if (schemas.length === 0) parseScenario(withValue(document, path, 1));
  const measured = schemas.find((schema) => schema['x-unit'] !== undefined || schema.type === 'number');
  if (!measured || !isAdjustable(key)) {
    throw InputError.at(
      key,
      'A fit cannot adjust this. Choose a physical value that varies smoothly, such as material.k11.',
    );
  }
  const parsed = valueAt(parseScenario(document), path);
  const written = valueAt(document, path);
  const start = typeof written === 'number' ? written : parsed;
  if (typeof start !== 'number' || start === 0) {
    throw InputError.at(
      key,
      'The fit needs a number of about the right size to start from. Give one that is not zero.',
    );
  }
  const { min, above = min } = measured['x-range'] ?? {};
  return { parameter: { key, unit, path, start, positive: above !== undefined && above >= 0 }, document };
}
