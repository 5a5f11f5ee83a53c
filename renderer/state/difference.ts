import { InputError } from '../../shared/core/errors';
import type { Json } from '../../shared/core/frame';
import { parseScenario } from '../../shared/run/parse';
import {
  formatPath,
  isRecord,
  type KeyPath,
  meaningOf,
  type ScenarioDocument,
  valueAt,
} from '../../shared/scenario/document';
import { isLabel } from '../../shared/scenario/fixed-keys';

/** What to set, by key, to turn one document into another. Null removes a key; a list is set whole. */
export function difference(from: ScenarioDocument, to: ScenarioDocument, path: KeyPath = []): Record<string, Json> {
  const changes: Record<string, Json> = {};
  for (const key of new Set([...Object.keys(from), ...Object.keys(to)])) {
    const [before, after] = [from[key], to[key]];
    const isBlock = path.length === 0 && (before === undefined || isRecord(before)) && isRecord(after);
    if (isBlock || (isRecord(before) && isRecord(after))) {
      Object.assign(changes, difference(isRecord(before) ? before : {}, after as ScenarioDocument, [...path, key]));
    } else if (JSON.stringify(before) !== JSON.stringify(after)) {
      changes[formatPath([...path, key])] = after ?? null;
    }
  }
  return changes;
}

function parsedIfValid(document: ScenarioDocument): object | undefined {
  try {
    return parseScenario(document);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The keys in which two documents mean different things. Labels, units and defaults that are written out do not count. */
export function differingKeys(one: ScenarioDocument, other: ScenarioDocument): string[] {
  // A block that only one of them has is compared key by key too.
  const blocks = Object.fromEntries(Object.keys(one).flatMap((key) => (isRecord(one[key]) ? [[key, {}]] : [])));
  const keys = Object.keys(difference(one, { ...blocks, ...other })).filter((key) => !isLabel(key));
  if (keys.length === 0) return keys;
  const parsed = [one, other].map(parsedIfValid);
  if (parsed.includes(undefined)) return keys;
  const [first, second] = parsed.map((scenario) => (key: string) => valueAt(scenario, key));
  return keys.filter((key) => first(key) === undefined || meaningOf(first(key)) !== meaningOf(second(key)));
}
