import type { Json } from '../core/frame';
import type { KeyPath } from './document';
import { isRecord } from './document';
import type { JsonSchema } from './json-schema';
import { childSchemas, choicesOf, formsFor } from './json-schema';

/** A value that a document gives, with the forms that the schema allows there. */
export interface Written {
  readonly path: KeyPath;
  readonly value: Json;
  readonly nodes: readonly JsonSchema[];
  /** The unit that people think in, where the value is a quantity. */
  readonly unit?: string;
}

/** Every key and list entry of a tidy document, each block before its content. */
export function writtenValues(root: JsonSchema, value: Json, nodes = [root], path: KeyPath = []): Written[] {
  const forms = formsFor(root, nodes, value);
  const isChoice = choicesOf(forms).includes(value);
  const unit = isChoice ? undefined : forms.map((form) => form['x-unit']).find(Boolean);
  const children = Array.isArray(value) ? [...value.entries()] : isRecord(value) ? Object.entries(value) : [];
  return [
    { path, value, nodes, unit },
    ...children.flatMap(([key, child]) => writtenValues(root, child, childSchemas(forms, key), [...path, key])),
  ];
}
