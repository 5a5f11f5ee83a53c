import type { Problem } from '../core/errors';
import { formatPath, isRecord, type KeyPath } from './document';
import { childSchemas, choicesOf, formsFor, type JsonSchema } from './json-schema';

/** The quantities of a tidy document that carry a unit other than an angle's, which reduced units have no room for. */
export function unitsIn(root: JsonSchema, value: unknown, nodes = [root], path: KeyPath = []): Problem[] {
  const forms = formsFor(root, nodes, value);
  if (typeof value === 'string') {
    const measured = forms.some(({ 'x-unit': unit = '' }) => unit !== '' && unit !== 'deg');
    if (!measured || choicesOf(forms).includes(value)) return [];
    return [
      { path: formatPath(path), message: 'This scenario is in reduced units. Write a plain number, without a unit.' },
    ];
  }
  const children = Array.isArray(value) ? [...value.entries()] : isRecord(value) ? Object.entries(value) : [];
  return children.flatMap(([key, child]) => unitsIn(root, child, childSchemas(forms, key), [...path, key]));
}

/** Whether numbers are in the model's own units, so that none is to be labelled as SI. */
export function hasReducedUnits(scenario: object): boolean {
  return 'units' in scenario && scenario.units === 'reduced';
}
