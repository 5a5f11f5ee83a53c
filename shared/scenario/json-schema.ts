import { z } from 'zod';
import type { Json } from '../core/frame';
import { isRecord, type KeyPath, valueAt } from './document';
import type { Range } from './parameters';
import { looseName } from './spelling';

/** The part of JSON Schema that scenarios use, with our own annotations. */
export interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly default?: Json;
  readonly const?: Json;
  readonly enum?: readonly Json[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: boolean | JsonSchema;
  readonly items?: boolean | JsonSchema;
  readonly prefixItems?: readonly JsonSchema[];
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, JsonSchema>>;
  /** The unit that people think in. Marks a quantity: an SI number, or a string with any unit of this kind. */
  readonly 'x-unit'?: string;
  /** Bounds in SI. */
  readonly 'x-range'?: Range;
  readonly 'x-advanced'?: boolean;
  readonly 'x-widget'?: string;
}

const schemas = new WeakMap<z.ZodType, JsonSchema>();

/** What a user may write for this model. Only recursive parts are behind a `$ref`. */
export function jsonSchemaOf(model: { readonly schema: z.ZodType }): JsonSchema {
  const known = schemas.get(model.schema);
  if (known) return known;
  const schema = z.toJSONSchema(model.schema, { io: 'input', unrepresentable: 'any' }) as JsonSchema;
  schemas.set(model.schema, schema);
  return schema;
}

/** The plain forms that a value may take, with unions and references opened. A quantity counts as one form. */
export function formsOf(root: JsonSchema, node: JsonSchema): JsonSchema[] {
  if (node.$ref) {
    const target = root.$defs?.[node.$ref.replace('#/$defs/', '')];
    return target ? formsOf(root, target) : [];
  }
  const options = node['x-unit'] === undefined ? (node.oneOf ?? node.anyOf) : undefined;
  return options ? options.flatMap((option) => formsOf(root, option)) : [node];
}

/** Whether this variant is the one meant by a block without a `kind`. */
export const isDefaultKind = ({ properties, required }: JsonSchema): boolean =>
  properties?.kind !== undefined && !required?.includes('kind');

/** The forms that a list or a block of keys could be meant as, narrowed by its `kind` where that is known. */
export function formsFor(root: JsonSchema, nodes: readonly JsonSchema[], value: unknown): JsonSchema[] {
  const forms = nodes.flatMap((node) => formsOf(root, node));
  const kind = isRecord(value) ? valueAt(value, ['kind']) : undefined;
  if (isRecord(value) && kind === undefined && forms.some(isDefaultKind)) return forms.filter(isDefaultKind);
  if (typeof kind !== 'string') return forms;
  const chosen = forms.filter((form) => looseName(String(form.properties?.kind?.const)) === looseName(kind));
  return chosen.length > 0 ? chosen : forms;
}

export function childSchemas(forms: readonly JsonSchema[], key: string | number): JsonSchema[] {
  return forms.flatMap(({ prefixItems, items, properties }) => {
    if (typeof key === 'string') return properties && Object.hasOwn(properties, key) ? [properties[key]] : [];
    const item = prefixItems?.[key] ?? items;
    return typeof item === 'object' ? [item] : [];
  });
}

/** The declarations that apply to one key of a document: several where a union is still open, none if it is unknown. */
export function schemasAt(root: JsonSchema, document: unknown, path: KeyPath): JsonSchema[] {
  let nodes = [root];
  for (const [depth, key] of path.entries()) {
    nodes = childSchemas(formsFor(root, nodes, valueAt(document, path.slice(0, depth))), key);
  }
  return nodes;
}

export const keysOf = (forms: readonly JsonSchema[]): string[] => [
  ...new Set(forms.flatMap((form) => Object.keys(form.properties ?? {}))),
];

/** The fixed values among the forms. */
export const choicesOf = (forms: readonly JsonSchema[]): Json[] =>
  forms.flatMap((form) => form.enum ?? (form.const === undefined ? [] : [form.const]));
