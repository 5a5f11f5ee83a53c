import { isRecord, type KeyPath, valueAt } from './document';
import { childSchemas, choicesOf, formsFor, type JsonSchema } from './json-schema';

/** Whether a schema has the keys and kinds of `value`: those on the way along `path`, and all at its end. */
function hasWords(root: JsonSchema, nodes: readonly JsonSchema[], value: unknown, path: KeyPath): boolean {
  if (nodes.length === 0) return false;
  const forms = formsFor(root, nodes, value);
  const kind = isRecord(value) ? value.kind : undefined;
  if (kind !== undefined && !choicesOf(childSchemas(forms, 'kind')).includes(kind)) return false;
  const keys = path.length > 0 ? [path[0]] : Object.keys(isRecord(value) ? value : {});
  return keys.every((key) => hasWords(root, childSchemas(forms, key), valueAt(value, [key]), path.slice(1)));
}

/**
 * For a key or a kind at `path` that the schema `own` lacks: a sentence that names the models which have it. It is ''
 * if `own` has it, or if none does. `schemas` holds every model's, by its id.
 */
export function modelsThatHave(
  document: unknown,
  path: KeyPath,
  own: JsonSchema,
  schemas: ReadonlyMap<string, JsonSchema>,
): string {
  const has = (root: JsonSchema): boolean => hasWords(root, [root], document, path);
  const ids = has(own) ? [] : [...schemas].filter(([, root]) => has(root)).map(([id]) => id);
  if (ids.length === 0) return '';
  if (ids.length === 1) return `The model ${ids[0]} has it.`;
  return `The models ${ids.slice(0, -1).join(', ')} and ${ids.at(-1)} have it.`;
}
