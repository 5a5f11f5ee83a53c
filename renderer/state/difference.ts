import type { Json } from '../../shared/core/frame';
import { formatPath, isRecord, type KeyPath, type ScenarioDocument } from '../../shared/scenario/document';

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
