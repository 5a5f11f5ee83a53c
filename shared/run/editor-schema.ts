import { jsonSchemaOf } from '../scenario/json-schema';
import type { Model } from '../solvers/model';

function schemaOfModel(model: Model): object {
  const schema = jsonSchemaOf(model);
  const own = { ...schema, $schema: undefined, properties: { $schema: { type: 'string' }, ...schema.properties } };
  const moved = (key: string, value: unknown): unknown =>
    key === '$ref' && typeof value === 'string' ? value.replace('#', `#/$defs/${model.id}`) : value;
  return JSON.parse(JSON.stringify(own, moved));
}

/** One JSON Schema for the scenarios of all models, by which an editor completes and checks them. */
export function editorSchema(models: readonly Model[]): object {
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Mesogen scenario',
    type: 'object',
    required: ['model'],
    properties: { model: { description: 'The physical model.', enum: models.map(({ id }) => id) } },
    allOf: models.map(({ id }) => ({
      if: { required: ['model'], properties: { model: { const: id } } },
      // biome-ignore lint/suspicious/noThenProperty: the keyword is JSON Schema's.
      then: { $ref: `#/$defs/${id}` },
    })),
    $defs: Object.fromEntries(models.map((model) => [model.id, schemaOfModel(model)])),
  };
}
