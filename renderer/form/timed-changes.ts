import { InputError } from '../../shared/core/errors';
import { formatPath, parsePath, type ScenarioDocument, withValues } from '../../shared/scenario/document';
import { isFixed, isLabel, isOptical } from '../../shared/scenario/fixed-keys';
import { siValue } from '../../shared/scenario/units';
import {
  asList,
  asRecord,
  childPlaces,
  itemSchema,
  optionsOf,
  type Place,
  placeAt,
  rootPlace,
  withKey,
} from './schema';

const timeOf = (change: ScenarioDocument): number => siValue(change.at, 's');

/** The times at which a scenario's values change. */
export const changeTimes = (document: ScenarioDocument | undefined): number[] =>
  asList(document?.changes).map(asRecord).map(timeOf).filter(Number.isFinite);

/** Gives `fallback` where a key that was typed as text cannot be followed; the scenario's own check reports that. */
function unlessMistyped<Value>(find: () => Value, fallback: Value): Value {
  try {
    return find();
  } catch (error) {
    if (error instanceof InputError) return fallback;
    throw error;
  }
}

/** The scenario as it stands once a change and all those before it have acted. */
export function stageOf(root: Place, change: Place): Place {
  const document = asRecord(root.value);
  const own = asRecord(change.value);
  const earlier = asList(document.changes)
    .map(asRecord)
    .filter((other) => timeOf(other) < timeOf(own));
  const inOrder = [...earlier.sort((a, b) => timeOf(a) - timeOf(b)), own];
  const acted = (): ScenarioDocument => inOrder.reduce((all, { set }) => withValues(all, asRecord(set)), document);
  return rootPlace(root.schema, unlessMistyped(acted, document));
}

/** The place of a key that a change sets, which writes into the change and not into the scenario. */
export function changedPlace(stage: Place, change: Place, key: string): Place | undefined {
  const original = unlessMistyped(() => placeAt(stage, parsePath(key)), undefined);
  const own = asRecord(change.value);
  return (
    original && {
      ...original,
      path: [...change.path, 'set', ...original.path],
      value: asRecord(own.set)[key] ?? undefined,
      with: (value) => change.with({ ...own, set: withKey(asRecord(own.set), key, value ?? null) }),
    }
  );
}

const NOT_OFFERED = ['analysis', 'numerics', 'scheme'];

/** What a change can set: each value that the scenario has, and as a whole each choice and each block that it lacks. */
export function changeablePlaces(place: Place): Place[] {
  return childPlaces(place).flatMap((child) => {
    const key = formatPath(child.path);
    const { schema, value } = child;
    if (
      schema.const !== undefined ||
      NOT_OFFERED.includes(key) ||
      isFixed(key, 'timed') ||
      isLabel(key) ||
      isOptical(key)
    )
      return [];
    const isChoice = optionsOf(schema) !== undefined;
    if (!isChoice && !schema.properties && !itemSchema(schema)) return [child];
    if (isChoice && child.path.at(-1) === 'anchoring') return [child];
    if (value === undefined && (isChoice || schema.default === undefined)) return [child];
    return changeablePlaces(child);
  });
}
