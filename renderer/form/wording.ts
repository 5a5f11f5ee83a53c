import type { Json } from '../../shared/core/frame';
import { unitIn } from '../../shared/drawing/units';
import { modelOf } from '../../shared/models/registry';
import { isRecord, type KeyPath, parsePath, type ScenarioDocument } from '../../shared/scenario/document';
import { jsonSchemaOf } from '../../shared/scenario/json-schema';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import { splitQuantity } from '../../shared/scenario/units';
import { prettyUnit } from '../format';
import { rubbingAngles, rubbingPlaneOf } from './rubbing';
import {
  asList,
  asRecord,
  childPlaces,
  effective,
  formOf,
  optionLabel,
  type Place,
  placeAt,
  rootPlace,
  sentenceCase,
  titleOf,
} from './schema';
import { shownValue } from './typed-value';

export const rootOf = (document: ScenarioDocument): Place => rootPlace(jsonSchemaOf(modelOf(document)), document);

/** Blocks whose names add nothing to those of their keys. */
const UNSPOKEN = ['geometry', 'boundaries', 'drive', 'material', 'run', 'grid', 'initial'];

/** What the panels call a key, such as "Pillar 1 › Radius". */
export function nameOfKey(root: Place, path: KeyPath): string {
  const names = path.flatMap((key, depth) => {
    const parent = placeAt(root, path.slice(0, depth));
    if (typeof key === 'number' && parent?.schema.prefixItems) return ['xyz'[key] ?? String(key + 1)];
    const place = placeAt(root, path.slice(0, depth + 1));
    const next = path[depth + 1];
    const isList = typeof next === 'number' && place && !place.schema.prefixItems;
    const isImplied = depth === 0 ? UNSPOKEN.includes(String(key)) : path[0] === 'boundaries' && depth === 1;
    if (isList || (isImplied && next !== undefined)) return [];
    if (key === 'kind' && depth > 0) return ['Kind'];
    return [place ? titleOf(place) : typeof key === 'number' ? String(key + 1) : sentenceCase(key)];
  });
  return names.join(' › ');
}

/** A number with its unit, which is the typed one if there is one. */
function quantityInWords(value: Json, unit: string): string {
  const typed = typeof value === 'string' ? splitQuantity(value) : undefined;
  if (typed && 'problem' in typed) return String(value);
  const text = typed ? `${typed.value} ${prettyUnit(typed.unit)}` : `${shownValue(value, unit)} ${prettyUnit(unit)}`;
  return text.replace(/^-/, '−').replace(' °', '°').trim();
}

function changeInWords(root: Place, change: Place): string {
  const { at, set } = asRecord(change.value);
  const values = Object.entries(asRecord(set)).map(([key, value]) => {
    const path = parsePath(key);
    const place = placeAt(root, path) ?? { ...change, path, schema: {} };
    return `${nameOfKey(root, path)} to ${valueInWords(root, { ...place, value: value ?? undefined })}`;
  });
  return `at ${quantityInWords(at ?? 0, unitIn('s', hasReducedUnits(asRecord(root.value))))}, ${values.join(' and ')}`;
}

/** The value in effect at a place, as one would say it. */
export function valueInWords(root: Place, place: Place | undefined): string {
  const value = place && effective(place);
  if (!place || value === undefined || (Array.isArray(value) && value.length === 0)) return 'none';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (place.path.length === 2 && place.path[0] === 'changes') return changeInWords(root, place);
  const form = formOf(place.schema, value) ?? place.schema;
  const plane = rubbingPlaneOf(place.path);
  if (plane) {
    const { angle, rise } = rubbingAngles(value, plane);
    return rise === 0 ? `${angle}°` : `${angle}°, rising by ${rise}°`;
  }
  if (form.prefixItems) {
    const parts = asList(value).map((part, at) =>
      valueInWords(root, { ...place, value: part, schema: form.prefixItems?.[at] ?? {} }),
    );
    return `(${parts.join(', ')})`;
  }
  const children = childPlaces(place).filter((child) => child.value !== undefined && child.schema.const === undefined);
  if (Array.isArray(value)) return children.map((child) => valueInWords(root, child)).join('; ');
  if (isRecord(value)) {
    const details = children.map((child) => `${titleOf(child)} ${valueInWords(root, child)}`).join(', ');
    if (value.kind === undefined) return details || 'on';
    return details ? `${optionLabel(form)} (${details})` : optionLabel(form);
  }
  if (form.const !== undefined || form.enum) return sentenceCase(String(value));
  if (form.type === 'string' && form['x-unit'] === undefined) return String(value);
  return quantityInWords(value, unitIn(form['x-unit'] ?? '', hasReducedUnits(asRecord(root.value))));
}

/** One line for each of the keys in which two scenarios differ, such as "Voltage: 2 V against 1 V". */
export function differencesInWords(one: ScenarioDocument, other: ScenarioDocument, keys: readonly string[]): string[] {
  const roots = [rootOf(one), rootOf(other)];
  const lines = keys.map((key) => {
    const whole = parsePath(key);
    // A change of kind is told as one of the whole block, since the two kinds have different keys.
    const kindKey = keys.find((known) => known.endsWith('.kind') && key.startsWith(known.slice(0, -'kind'.length)));
    const path = kindKey ? parsePath(kindKey).slice(0, -1) : whole;
    const values = roots.map((root) => valueInWords(root, placeAt(root, path)));
    return `${nameOfKey(roots.find((root) => placeAt(root, path)) ?? roots[0], path)}: ${values.join(' against ')}`;
  });
  return [...new Set(lines)];
}
