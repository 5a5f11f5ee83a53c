import type { Json } from '../../shared/core/frame';
import { isRecord, type KeyPath, type ScenarioDocument } from '../../shared/scenario/document';
import type { JsonSchema } from '../../shared/scenario/json-schema';
import { isDefaultKind } from '../../shared/scenario/json-schema';

export const optionsOf = (schema: JsonSchema): readonly JsonSchema[] | undefined =>
  schema['x-unit'] === undefined ? (schema.oneOf ?? schema.anyOf) : undefined;

export const itemSchema = ({ items, prefixItems }: JsonSchema): JsonSchema | undefined =>
  typeof items === 'object' && !prefixItems ? items : undefined;

export const asRecord = (value: Json | undefined): ScenarioDocument => (isRecord(value) ? value : {});
export const asList = (value: Json | undefined): readonly Json[] => (Array.isArray(value) ? value : []);

/** A short word without a vowel is taken for initials, as `trt` is. */
export function sentenceCase(key: string): string {
  const words = key.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/-/g, ' ');
  if (/^(si|[^aeiouy ]{3,4})$/i.test(words)) return words.toUpperCase();
  return words.length === 1 ? words : words[0].toUpperCase() + words.slice(1).toLowerCase();
}

/** Whether a key of this name can appear anywhere below a declaration. */
export function declares(schema: JsonSchema | undefined, key: string): boolean {
  if (!schema) return false;
  const { properties = {} } = schema;
  const below = [...Object.values(properties), ...(optionsOf(schema) ?? []), itemSchema(schema)];
  return Object.hasOwn(properties, key) || below.some((child) => declares(child, key));
}

/** Which alternative of a union a value is meant as, or −1. */
export function optionIndex(options: readonly JsonSchema[], value: Json | undefined): number {
  if (value === undefined) return -1;
  const fixed = options.findIndex((option) => option.const === value || option.enum?.includes(value));
  if (fixed >= 0) return fixed;
  return options.findIndex((option) => {
    if (option.const !== undefined || option.enum) return false;
    const inner = optionsOf(option);
    if (inner) return optionIndex(inner, value) >= 0;
    if (Array.isArray(value)) return option.type === 'array';
    if (!isRecord(value))
      return [option.type]
        .flat()
        .includes(Number.isInteger(value) && option.type === 'integer' ? 'integer' : typeof value);
    if (value.kind === undefined && isDefaultKind(option)) return true;
    return option.type === 'object' && (option.properties?.kind?.const ?? value.kind) === value.kind;
  });
}

/** The alternative that a value takes, or the schema itself if it is no union. */
export function formOf(schema: JsonSchema, value: Json | undefined): JsonSchema | undefined {
  const options = optionsOf(schema);
  const chosen = options?.[optionIndex(options, value)];
  return options ? chosen && formOf(chosen, value) : schema;
}

export function optionLabel(option: JsonSchema): string {
  if (option.title) return option.title;
  if (option.const !== undefined) return sentenceCase(String(option.const));
  if (option.properties) return sentenceCase(Object.keys(option.properties).slice(0, 3).join(' and '));
  return option.type === 'array' ? 'List' : 'Value';
}

/** The least that the schema accepts here, as a start for the user to edit. */
export function freshValue(schema: JsonSchema, reduced: boolean): Json {
  if (schema.default !== undefined) return schema.default;
  const fixed = schema.const ?? schema.enum?.[0];
  if (fixed !== undefined) return fixed;
  const options = optionsOf(schema);
  if (options) return freshValue(options[0], reduced);
  if (schema['x-widget'] === 'direction' || schema['x-widget'] === 'formula') return schema.prefixItems ? [0, 0, 1] : 0;
  if (schema.prefixItems) return schema.prefixItems.map((item) => freshValue(item, reduced));
  if (schema.type === 'array') return [];
  if (schema.type === 'object') {
    const required = (schema.required ?? []).map((key) => [key, freshValue(schema.properties?.[key] ?? {}, reduced)]);
    return Object.fromEntries(required);
  }
  if (schema.type === 'boolean') return true;
  if (schema.type === 'string') return '';
  const { min = schema.minimum, above } = schema['x-range'] ?? {};
  if (above === undefined) return Math.max(0, min ?? 0);
  return schema['x-unit'] && !reduced ? `1 ${schema['x-unit']}` : above + 1;
}

/** The value of another alternative, keeping what the two have in common. */
export function switchedValue(
  option: JsonSchema,
  from: JsonSchema | undefined,
  old: Json | undefined,
  reduced: boolean,
): Json {
  const fresh = freshValue(option, reduced);
  if (!isRecord(fresh)) return fresh;
  const shared = (key: string): boolean => {
    const [was, now] = [from?.properties?.[key], option.properties?.[key]];
    return now !== undefined && now.const === undefined && was?.['x-unit'] === now['x-unit'];
  };
  return { ...fresh, ...Object.fromEntries(Object.entries(asRecord(old)).filter(([key]) => shared(key))) };
}

export function withKey(record: ScenarioDocument, key: string, value: Json | undefined): ScenarioDocument {
  if (value !== undefined) return { ...record, [key]: value };
  return Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));
}

/** A place in a document, with its declaration. */
export interface Place {
  readonly path: KeyPath;
  readonly schema: JsonSchema;
  readonly required: boolean;
  readonly value: Json | undefined;
  /** The whole document with this place set. Defaults above it are written out, so that the result is complete. */
  with(value: Json | undefined): ScenarioDocument;
}

export const effective = ({ value, schema }: Pick<Place, 'value' | 'schema'>): Json | undefined =>
  value ?? schema.default;

export function rootPlace(schema: JsonSchema, document: ScenarioDocument): Place {
  return { path: [], schema, required: true, value: document, with: asRecord };
}

export function childPlaces(place: Place): Place[] {
  const value = effective(place);
  const form = formOf(place.schema, value);
  const item = form && itemSchema(form);
  if (item) {
    const list = asList(value);
    return list.map((entry, index) => ({
      path: [...place.path, index],
      schema: item,
      required: true,
      value: entry,
      with: (next) => place.with(next === undefined ? list.toSpliced(index, 1) : list.with(index, next)),
    }));
  }
  const record = asRecord(value);
  return Object.entries(form?.properties ?? {}).map(([key, schema]) => ({
    path: [...place.path, key],
    schema,
    required: form?.required?.includes(key) ?? false,
    value: record[key],
    with: (next) => place.with(withKey(record, key, next)),
  }));
}

/** One component of a vector, which is not listed among the places below it. */
function componentPlace(place: Place, index: number): Place | undefined {
  const schema = place.schema.prefixItems?.[index];
  const parts = asList(effective(place) ?? freshValue(place.schema, true));
  return (
    schema && {
      path: [...place.path, index],
      schema,
      required: true,
      value: asList(effective(place))[index],
      with: (next) => place.with(parts.map((part, at) => (at === index ? (next ?? 0) : part))),
    }
  );
}

function childAt(place: Place, key: string | number): Place | undefined {
  if (typeof key === 'number' && place.schema.prefixItems) return componentPlace(place, key);
  return childPlaces(place).find((child) => child.path.at(-1) === key);
}

export function placeAt(root: Place, path: KeyPath): Place | undefined {
  return path.reduce<Place | undefined>((place, key) => place && childAt(place, key), root);
}

/** Every place below one, parents first. */
export const placesUnder = (place: Place): Place[] =>
  childPlaces(place).flatMap((child) => [child, ...placesUnder(child)]);

/** What to call a place: its title, or for an entry of a list its kind and number. */
export function titleOf(place: Place): string {
  const key = place.path.at(-1);
  if (typeof key !== 'number') return place.schema.title ?? sentenceCase(key ?? 'Scenario');
  const list = sentenceCase(String(place.path.at(-2))).replace(/s$/, '');
  return `${formOf(place.schema, place.value)?.title ?? list} ${key + 1}`;
}
