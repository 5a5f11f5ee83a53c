import { InputError } from '../core/errors';
import type { Json } from '../core/frame';
import { looseName } from './spelling';

/** A scenario as the user wrote it, with its units. `parseScenario` turns it into SI numbers. */
export type ScenarioDocument = { readonly [key: string]: Json };

export type KeyPath = readonly (string | number)[];

export function isRecord(value: unknown): value is ScenarioDocument {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function formatPath(path: readonly PropertyKey[]): string {
  return path.map((key, at) => (typeof key === 'number' ? `[${key}]` : `${at > 0 ? '.' : ''}${String(key)}`)).join('');
}

/** Splits a key such as `initial.textures[0].radius`. */
export function parsePath(text: string): KeyPath {
  const path = text.trim();
  if (path.length > 500 || !/^[^.[\]]+(\.[^.[\]]+|\[\d+\])*$/.test(path)) {
    throw InputError.at(text.slice(0, 80), 'This is not a key. Write one like material.k11 or drive.bodyForce[0].');
  }
  return path
    .split(/[.[\]]+/)
    .filter((key) => key !== '')
    .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}

/** The record's own spelling of a key that may have been typed in another letter case. */
export function ownKey(record: ScenarioDocument, key: string): string | undefined {
  return Object.hasOwn(record, key) ? key : Object.keys(record).find((own) => looseName(own) === looseName(key));
}

export function valueAt(document: unknown, path: string | KeyPath): Json | undefined {
  let value = document;
  for (const key of typeof path === 'string' ? parsePath(path) : path) {
    if (typeof key === 'number') value = Array.isArray(value) ? value[key] : undefined;
    else value = isRecord(value) && ownKey(value, key) !== undefined ? value[ownKey(value, key) ?? key] : undefined;
  }
  return value as Json | undefined;
}

function replaced(node: Json | undefined, path: KeyPath, depth: number, value: Json | undefined): Json | undefined {
  if (depth === path.length) return value ?? undefined;
  if (node === undefined && (value ?? undefined) === undefined) return undefined;
  const key = path[depth];
  if (typeof key === 'number') {
    const items: readonly Json[] = Array.isArray(node) ? node : [];
    if (key > items.length) {
      const list = formatPath(path.slice(0, depth));
      throw InputError.at(formatPath(path), `${list} has ${items.length} entries. Give the whole list instead.`);
    }
    const item = replaced(items[key], path, depth + 1, value);
    return item === undefined ? items.toSpliced(key, 1) : items.toSpliced(key, 1, item);
  }
  const record = isRecord(node) ? node : {};
  const own = ownKey(record, key);
  const child = replaced(own === undefined ? undefined : record[own], path, depth + 1, value);
  if (child !== undefined) return { ...record, [own ?? key]: child };
  return Object.fromEntries(Object.entries(record).filter(([name]) => name !== own));
}

/** A copy of the document with one value set. `null` or `undefined` removes the key or the list's entry. */
export function withValue(
  document: ScenarioDocument,
  path: string | KeyPath,
  value: Json | undefined,
): ScenarioDocument {
  return replaced(document, typeof path === 'string' ? parsePath(path) : path, 0, value) as ScenarioDocument;
}

/** A parsed value as text that is the same for "1 um" and "1000 nm", which differ in their last bits. */
export const meaningOf = (value: unknown): string =>
  JSON.stringify(value, (_, item) => (typeof item === 'number' ? Number(item.toPrecision(13)) : item));

export function withValues(document: ScenarioDocument, values: Readonly<Record<string, Json>>): ScenarioDocument {
  return Object.entries(values).reduce((changed, [path, value]) => withValue(changed, path, value), document);
}
