import { InputError } from '../../core/errors';
import type { Json } from '../../core/frame';
import { modelOf } from '../../models/registry';
import {
  formatPath,
  isRecord,
  type KeyPath,
  parsePath,
  type ScenarioDocument,
  valueAt,
  withValue,
} from '../../scenario/document';
import { formsFor, jsonSchemaOf, keysOf, schemasAt } from '../../scenario/json-schema';
import { hasReducedUnits } from '../../scenario/reduced';
import { looseName } from '../../scenario/spelling';
import { parseQuantity, unitFactor } from '../../scenario/units';
import { parseScenario, tidyDocument } from '../parse';
import { checkPointCount } from './values';

/** In place of a key: every `seed` that the scenario has. */
export const SEEDS = 'seeds';

/** Before giving up on a sweep as a whole, this many points spread over it are tried. */
const POINTS_TRIED = 40;

export interface Variation {
  /** A scenario key such as `drive.bodyForce[0]`, or `SEEDS`. */
  readonly key: string;
  readonly values: readonly Json[];
}

export interface Parameter {
  readonly key: string;
  /** The unit of its numbers in `SweepPoint.values`: the one that people think in. */
  readonly unit: string;
}

export interface SweepPoint {
  /** One for each parameter: a number in its unit, or else text. */
  readonly values: readonly (number | string)[];
  readonly document: ScenarioDocument;
}

/** Scenarios to be run side by side. Plain data. */
export interface Sweep {
  readonly title: string;
  readonly parameters: readonly Parameter[];
  /** Every combination, with the last parameter changing fastest. */
  readonly points: readonly SweepPoint[];
}

/** The paths of all keys of one name. */
export function pathsNamed(node: unknown, name: string, path: KeyPath = []): KeyPath[] {
  if (Array.isArray(node)) return node.flatMap((item, at) => pathsNamed(item, name, [...path, at]));
  if (!isRecord(node)) return [];
  return Object.entries(node).flatMap(([key, child]) =>
    key === name ? [[...path, key]] : pathsNamed(child, name, [...path, key]),
  );
}

interface Target extends Parameter {
  readonly paths: readonly KeyPath[];
}

function seedTarget(document: ScenarioDocument): Target {
  const paths = pathsNamed({ ...parseScenario(document), changes: [] }, 'seed');
  if (paths.length > 0) return { key: SEEDS, unit: '', paths };
  throw InputError.at(SEEDS, 'Nothing in this scenario is random. Add a random texture or a scatter first.');
}

export function targetOf(document: ScenarioDocument, key: string): Target {
  if (looseName(key) === SEEDS) return seedTarget(document);
  const root = jsonSchemaOf(modelOf(document));
  const path: (string | number)[] = [];
  for (const typed of parsePath(key)) {
    const known = keysOf(formsFor(root, schemasAt(root, document, path), valueAt(document, path)));
    path.push(known.find((name) => looseName(name) === looseName(String(typed))) ?? typed);
  }
  const unit = schemasAt(root, document, path).find((node) => node['x-unit'])?.['x-unit'] ?? '';
  return { key: formatPath(path), unit: hasReducedUnits(document) && unit !== 'deg' ? '' : unit, paths: [path] };
}

function shownValue(value: Json, unit: string): number | string {
  const parsed = typeof value === 'string' ? parseQuantity(value, unit) : undefined;
  const si = parsed && 'value' in parsed ? parsed.value : value;
  if (typeof si === 'number') return Number((si / unitFactor(unit)).toPrecision(12));
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** One component of a vector that the document leaves to its default can be set only once the vector is written out. */
export function withDefaultLists(document: ScenarioDocument, path: KeyPath): ScenarioDocument {
  const list = path.slice(0, -1);
  if (typeof path.at(-1) !== 'number' || valueAt(document, list) !== undefined) return document;
  return withValue(document, list, valueAt(parseScenario(document), list));
}

/** A misspelt key or a wrong unit spoils every point, and is better refused than run. */
function checkSomePointIsValid(points: readonly SweepPoint[]): void {
  const stride = Math.ceil(points.length / POINTS_TRIED);
  let firstError: unknown;
  for (const { document } of points.filter((_, at) => at % stride === 0 || at === points.length - 1)) {
    try {
      parseScenario(document);
      return;
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** Lays out the grid of all combinations. Throws an InputError if it is too large, or if no point of it is valid. */
export function planSweep(scenario: ScenarioDocument, variations: readonly Variation[]): Sweep {
  const count = variations.reduce((product, { values }) => product * values.length, 1);
  if (variations.length === 0 || count === 0) throw InputError.at('', 'Nothing is varied. Give a key and its values.');
  checkPointCount(count, variations.map(({ key }) => key).join(' × '));
  const tidy = tidyDocument(scenario);
  const targets = variations.map(({ key }) => targetOf(tidy, key));
  const repeated = targets.find(({ key }, at) => targets.findIndex((other) => other.key === key) < at);
  if (repeated) throw InputError.at(repeated.key, 'This is varied twice. Give all its values in one list.');
  const document = targets.flatMap(({ paths }) => paths).reduce(withDefaultLists, tidy);
  let points: SweepPoint[] = [{ values: [], document }];
  for (const [at, { paths, unit }] of targets.entries()) {
    points = points.flatMap((point) =>
      variations[at].values.map((value) => ({
        values: [...point.values, shownValue(value, unit)],
        document: paths.reduce((changed, path) => withValue(changed, path, value), point.document),
      })),
    );
  }
  checkSomePointIsValid(points);
  return {
    title: String(tidy.name ?? 'Untitled'),
    parameters: targets.map(({ key, unit }) => ({ key, unit })),
    points,
  };
}

export const describeValue = (value: number | string, { unit }: Parameter): string =>
  typeof value === 'number' ? `${value} ${unit}`.trim() : value;

export const describePoint = ({ parameters }: Sweep, { values }: SweepPoint): string =>
  parameters.map((parameter, at) => `${parameter.key} = ${describeValue(values[at], parameter)}`).join(', ');
