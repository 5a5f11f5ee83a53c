import { listOf } from './names';

const choicesOf = (node) => node.enum ?? ('const' in node ? [node.const] : []);

const follow = (pointer, schema) =>
  pointer
    .split('/')
    .slice(1)
    .reduce((node, key) => node[key], schema);

/** Every form that a node of a JSON Schema allows, with references and unions resolved. */
function formsOf(node, schema) {
  const referred = node.$ref ? [follow(node.$ref, schema)] : [];
  const parts = [...referred, ...(node.oneOf ?? []), ...(node.anyOf ?? []), ...(node.allOf ?? [])];
  return [node, ...parts.flatMap((part) => formsOf(part, schema))];
}

/** A variant's keys belong to its kind, as in `scheme(angle)`, and to the bare place if the kind can be left out. */
function placesOf(form, place, schema) {
  const kinds = formsOf(form.properties?.kind ?? {}, schema).flatMap(choicesOf);
  const named = kinds.map((kind) => `${place}(${kind})`);
  return named.length > 0 && form.required?.includes('kind') ? named : [place, ...named];
}

/** `above` holds the nodes on the way here, since the schema of any JSON value contains itself. */
function* namesIn(node, place, schema, above = []) {
  if (above.includes(node)) return;
  const way = [...above, node];
  for (const form of formsOf(node, schema)) {
    for (const choice of choicesOf(form)) yield [place, `=${choice}`];
    for (const item of [form.items, ...(form.prefixItems ?? [])].filter(Boolean)) {
      yield* namesIn(item, `${place}[]`, schema, way);
    }
    if (form.additionalProperties) yield* namesIn(form.additionalProperties, `${place}.*`, schema, way);
    for (const variant of placesOf(form, place, schema)) {
      for (const [key, value] of Object.entries(form.properties ?? {})) {
        yield [variant, key];
        yield* namesIn(value, `${key === 'kind' ? place : variant}.${key}`, schema, way);
      }
    }
  }
}

/** For each model in what `mesogen schema` prints, the list of its keys and of their choices, written `=choice`. */
export const scenarioKeys = (schema) =>
  Object.fromEntries(
    schema.properties.model.enum.map((model) => [model, listOf(namesIn(schema.$defs[model], '', schema))]),
  );
